//! A file's bytes: unpacked, bounded, and decoded from UTF-16 where that is how it was saved.

use crate::encoding::{code_page, decode};
use crate::line_ends::LineFeeds;
use crate::{Error, Result};
use encoding_rs::{UTF_16BE, UTF_16LE};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The largest file, packed or unpacked, in bytes.
pub const MAX_SIZE: u64 = 1 << 30;
const MAX_LINE: usize = 1 << 20;
/// The largest file that is read whole: a budget, a certificate or a case.
const MAX_DOCUMENT: u64 = 8 << 20;
/// How much of a file decides its format.
const HEAD: u64 = 256 << 10;

/// A named file that can be read more than once.
#[derive(Debug, Clone)]
pub struct Source {
    name: String,
    content: Content,
}

#[derive(Debug, Clone)]
pub(crate) enum Content {
    File(PathBuf),
    Memory(Arc<[u8]>),
}

pub(crate) trait Stored: BufRead + Seek {}
impl<T: BufRead + Seek> Stored for T {}

impl Source {
    pub fn file(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let source = Self { name: path.display().to_string(), content: Content::File(path.into()) };
        if path.metadata().map_err(|cause| source.error(cause))?.is_file() {
            return Ok(source);
        }
        // A pipe can be read only once.
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|pipe| pipe.take(MAX_SIZE + 1).read_to_end(&mut bytes))
            .map_err(|cause| source.error(cause))?;
        Ok(Self::memory(&source.name, bytes))
    }

    pub fn memory(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        Self { name: name.into(), content: Content::Memory(bytes.as_ref().into()) }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file's name without its folder and its endings.
    pub(crate) fn stem(&self) -> &str {
        let name = self.name.rsplit(['/', '\\']).next().unwrap_or_default().trim_end_matches(".gz");
        name.rsplit_once('.').map_or(name, |(stem, _)| stem)
    }

    pub fn error(&self, cause: impl ToString) -> Error {
        Error { file: self.name.clone(), line: None, cause: cause.to_string(), flags: Vec::new() }
    }

    pub(crate) fn error_at(&self, line: u64, cause: impl ToString) -> Error {
        Error { line: Some(line), ..self.error(cause) }
    }

    fn unpacked(&self) -> io::Result<Box<dyn Read>> {
        let mut stored = self.stored()?;
        let gzipped = stored.fill_buf()?.starts_with(&[0x1f, 0x8b]);
        let size = stored.seek(SeekFrom::End(0))?;
        let mut stated = [0; 4];
        if gzipped && size > 18 {
            stored.seek(SeekFrom::End(-4))?;
            stored.read_exact(&mut stated)?;
        }
        // Deflate packs at most 1032 to 1; a larger figure is not a size but the end of a file that was cut short.
        let stated = u64::from(u32::from_le_bytes(stated));
        if size > MAX_SIZE || (stated > MAX_SIZE && stated <= size * 1032) {
            return Err(too_large(if gzipped { " when unpacked, or cut short" } else { "" }));
        }
        stored.rewind()?;
        Ok(if gzipped { Box::new(flate2::bufread::MultiGzDecoder::new(stored)) } else { Box::new(stored) })
    }

    /// At most `limit` unpacked bytes, as they are.
    pub(crate) fn raw(&self, limit: u64) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.unpacked()
            .and_then(|reader| reader.take(limit).read_to_end(&mut bytes))
            .map_err(|cause| self.error(cause))?;
        Ok(bytes)
    }

    /// The same file, or if it is gzipped its content in memory.
    pub(crate) fn unpacked_within(&self, limit: u64) -> Result<Self> {
        let mut stored = self.stored().map_err(|cause| self.error(cause))?;
        if !stored.fill_buf().map_err(|cause| self.error(cause))?.starts_with(&[0x1f, 0x8b]) {
            return Ok(self.clone());
        }
        let bytes = self.raw(limit + 1)?;
        if bytes.len() as u64 > limit {
            return Err(
                self.error(format!("it unpacks to more than the limit of {} MiB; unpack it first", limit >> 20))
            );
        }
        Ok(Self::memory(&self.name, bytes))
    }

    /// The bytes as they are stored, packed or not.
    pub(crate) fn stored(&self) -> io::Result<Box<dyn Stored>> {
        Ok(match &self.content {
            Content::File(path) => Box::new(BufReader::with_capacity(1 << 16, File::open(path)?)),
            Content::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }

    /// For a reader that needs the bytes themselves.
    pub(crate) fn content(&self) -> &Content {
        &self.content
    }

    /// Visits each line with its number, without its end. It is bytes, since a remark may be in any code page.
    pub(crate) fn for_each_line(&self, mut visit: impl FnMut(u64, &[u8]) -> Result<()>) -> Result<()> {
        let mut reader = self.open()?;
        let mut line = Vec::new();
        for number in 1.. {
            line.clear();
            if reader.read_until(b'\n', &mut line).map_err(|cause| self.error(cause))? == 0 {
                break;
            }
            visit(number, line.strip_suffix(b"\n").unwrap_or(&line))?;
        }
        Ok(())
    }

    /// The text, as UTF-8 or a code page, without a byte-order mark and with line feeds for line ends.
    pub(crate) fn open(&self) -> Result<impl BufRead + use<>> {
        let unmarked = match self.raw(4)?[..] {
            [1..=255, 0, 1..=255, 0] => Some(UTF_16LE),
            [0, 1..=255, 0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let mut decoder = encoding_rs_io::DecodeReaderBytesBuilder::new();
        let decoded = decoder
            .encoding(unmarked)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(self.unpacked().map_err(|cause| self.error(cause))?);
        let bounded = BufReader::with_capacity(1 << 16, Bounded { inner: decoded, total: 0, line: 0 });
        Ok(BufReader::with_capacity(1 << 16, LineFeeds::new(bounded)))
    }

    /// The first lines, whole.
    pub(crate) fn head(&self) -> Result<Vec<u8>> {
        let mut head = Vec::new();
        self.open()?.take(HEAD).read_to_end(&mut head).map_err(|cause| self.error(cause))?;
        if head.len() as u64 == HEAD {
            head.truncate(memchr::memrchr(b'\n', &head).unwrap_or(head.len()));
        }
        match head.trim_ascii() {
            [] => Err(self.error("the file is empty")),
            text if text.contains(&0) || text.starts_with(b"%PDF") => {
                Err(self.error("this is neither text nor a workbook"))
            }
            _ => Ok(head),
        }
    }

    /// The code page that is taken for text which is neither UTF-8 nor UTF-16.
    pub fn guessed_code_page(&self) -> Option<&'static str> {
        let head = self.head().ok()?;
        let mut lines = self.open().ok()?.split(b'\n').map_while(io::Result::ok);
        lines.any(|line| std::str::from_utf8(&line).is_err()).then(|| code_page(&head).name())
    }

    /// A sentence that names the [guessed code page](Self::guessed_code_page), for a reader that gives no notes.
    pub fn code_page_warning(&self) -> Option<String> {
        let guess = self.guessed_code_page()?;
        Some(format!(
            "{}: the text is not UTF-8 and is read as {guess}; if that garbles it, save it as UTF-8",
            self.name
        ))
    }

    /// A whole document.
    pub fn text(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.open()?.take(MAX_DOCUMENT + 1).read_to_end(&mut bytes).map_err(|cause| self.error(cause))?;
        if bytes.len() as u64 > MAX_DOCUMENT {
            return Err(
                self.error(format!("larger than the limit of {} MiB for this kind of file", MAX_DOCUMENT >> 20))
            );
        }
        Ok(decode(&bytes, code_page(&bytes)).into_owned())
    }

    /// A TOML document.
    pub fn toml<T: serde::de::DeserializeOwned>(&self) -> Result<T> {
        let text = self.text()?;
        toml::from_str(&text).map_err(|fault| match fault.span() {
            Some(span) => {
                let line = line_of(&text, span.start);
                let shown = text.lines().nth(line as usize - 1).unwrap_or_default().trim();
                self.error_at(line, format!("{} (in {})", fault.message(), crate::quoted(shown)))
            }
            None => self.error(fault.message()),
        })
    }
}

pub(crate) fn line_of(text: &str, offset: usize) -> u64 {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count() as u64
}

/// `doubt` follows the limit.
fn too_large(doubt: &str) -> io::Error {
    io::Error::other(format!("larger than the limit of {} GiB{doubt}; split it", MAX_SIZE >> 30))
}

struct Bounded<R> {
    inner: R,
    total: u64,
    line: usize,
}

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.total += count as u64;
        self.line =
            buffer[..count].iter().rev().position(|&byte| byte == b'\n' || byte == b'\r').unwrap_or(self.line + count);
        if self.line > MAX_LINE {
            return Err(io::Error::other(format!("a line is longer than the limit of {} MiB", MAX_LINE >> 20)));
        }
        if self.total > MAX_SIZE { Err(too_large("")) } else { Ok(count) }
    }
}
