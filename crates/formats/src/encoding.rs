//! Text that is not UTF-8.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};
use std::borrow::Cow;

/// Temperature, precipitation and the date. A header's few characters are too little for the detector, and in another
/// East Asian code page they are valid too.
const TELLING_WORDS: [(&Encoding, &[&str]); 5] = [
    (EUC_KR, &["기온", "강수", "일시", "날짜"]),
    (SHIFT_JIS, &["気温", "降水", "年月日", "日付"]),
    (EUC_JP, &["気温", "降水", "年月日", "日付"]),
    (GBK, &["气温", "温度", "降水", "雨量", "日期"]),
    (BIG5, &["氣溫", "溫度", "降水", "雨量", "日期"]),
];

fn by_its_words(bytes: &[u8]) -> Option<&'static Encoding> {
    if std::str::from_utf8(bytes).is_ok() {
        return None;
    }
    let has = |encoding: &'static Encoding, word: &str| memchr::memmem::find(bytes, &encoding.encode(word).0).is_some();
    let fitting = TELLING_WORDS.iter().find(|(encoding, words)| words.iter().any(|word| has(encoding, word)));
    fitting.map(|(encoding, _)| *encoding)
}

/// The code page that text which is not UTF-8 is most likely in.
pub(crate) fn code_page(bytes: &[u8]) -> &'static Encoding {
    if let Some(encoding) = by_its_words(bytes) {
        return encoding;
    }
    // A degree sign or an accent here and there is too little for the detector to go on. Other scripts come in runs.
    let faults = |run: &[u8]| run.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    if !bytes.split(u8::is_ascii).any(|run| run.len() > 2 && faults(run) > 1) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// UTF-8 if it is that, and otherwise `code_page`. A stray Western byte does not spoil the UTF-8 around it.
pub(crate) fn decode<'a>(bytes: &'a [u8], code_page: &'static Encoding) -> Cow<'a, str> {
    let in_code_page = |bytes| code_page.decode_without_bom_handling(bytes).0;
    if code_page != WINDOWS_1252 {
        return in_code_page(bytes);
    }
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.into();
    }
    let parts = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), in_code_page(chunk.invalid())]);
    parts.collect::<String>().into()
}
