//! One kind of line end for every reader, so that line numbers hold for any system's files.

use std::io::{self, BufRead, Read, Write};

/// Turns CR, CR LF, and the CR CR LF of teleprinter bulletins into LF.
pub(crate) struct LineFeeds<R> {
    inner: R,
    /// Carriage returns that were read. The byte after them says whether each ends a line of its own.
    returns: u64,
}

impl<R> LineFeeds<R> {
    pub(crate) fn new(inner: R) -> Self {
        Self { inner, returns: 0 }
    }
}

impl<R: BufRead> Read for LineFeeds<R> {
    fn read(&mut self, mut buffer: &mut [u8]) -> io::Result<usize> {
        let room = buffer.len();
        while !buffer.is_empty() {
            let ahead = self.inner.fill_buf()?;
            match ahead.first() {
                Some(b'\r') => {
                    self.returns += 1;
                    self.inner.consume(1);
                }
                next if self.returns > 0 && next != Some(&b'\n') => {
                    self.returns -= 1;
                    buffer.write_all(b"\n")?;
                }
                Some(_) => {
                    self.returns = 0;
                    let ahead = &ahead[..ahead.len().min(buffer.len())];
                    let copied = buffer.write(&ahead[..memchr::memchr(b'\r', ahead).unwrap_or(ahead.len())])?;
                    self.inner.consume(copied);
                }
                None => break,
            }
        }
        Ok(room - buffer.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::BufReader;

    #[test]
    fn every_line_end_becomes_one_line_feed_wherever_a_buffer_ends() {
        for size in 1..8 {
            let saved = BufReader::with_capacity(size, &b"a\rb\r\nc\r\r\nd\r\re\n\r\nf\r"[..]);
            let read = BufReader::with_capacity(8 - size, LineFeeds::new(saved)).bytes();
            assert_eq!(read.collect::<io::Result<Vec<u8>>>().unwrap(), b"a\nb\nc\nd\n\ne\n\nf\n");
        }
    }
}
