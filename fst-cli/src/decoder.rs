//! Reads any encoding as UTF-8.

use std::io::{self, BufRead, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

const CHUNK: usize = 64 * 1024;

/// A byte-order mark overrides the encoding given, and is dropped. Ill-formed input is an error that
/// comes after all the text before it.
pub struct Decoded<R> {
    source: R,
    decoder: Decoder,
    is_utf8_assumed: bool,
    raw: Vec<u8>,
    /// Bytes of the source that have been decoded.
    offset: u64,
    text: Vec<u8>,
    delivered: usize,
    ended: bool,
    fault: Option<String>,
}

impl<R: Read> Decoded<R> {
    pub fn new(source: R, encoding: Option<&'static Encoding>) -> Self {
        let decoder = encoding.unwrap_or(UTF_8).new_decoder();
        Self {
            source,
            decoder,
            is_utf8_assumed: encoding.is_none(),
            raw: vec![0; CHUNK],
            offset: 0,
            text: Vec::new(),
            delivered: 0,
            ended: false,
            fault: None,
        }
    }

    /// Whether the next read may have to wait.
    pub fn is_drained(&self) -> bool {
        self.delivered == self.text.len()
    }

    fn decode_chunk(&mut self) -> io::Result<()> {
        let count = self.source.read(&mut self.raw)?;
        let raw = &self.raw[..count];
        if self.offset == 0 {
            self.fault = misleading_start(raw, self.is_utf8_assumed).map(str::to_owned);
        }
        self.ended = count == 0;
        if self.fault.is_some() {
            return Ok(());
        }
        self.text.resize(self.decoder.max_utf8_buffer_length_without_replacement(count).unwrap_or(4 * CHUNK), 0);
        let (result, read, written) = self.decoder.decode_to_utf8_without_replacement(raw, &mut self.text, self.ended);
        self.text.truncate(written);
        self.delivered = 0;
        self.offset += read as u64;
        if let DecoderResult::Malformed(length, after) = result {
            let (offset, encoding) =
                (self.offset - u64::from(length) - u64::from(after), self.decoder.encoding().name());
            self.fault =
                Some(format!("invalid {encoding} at byte offset {offset}; name the file's encoding with `--encoding`"));
        }
        Ok(())
    }
}

/// UTF-32, and UTF-16 with no mark, can be well-formed in another encoding, and would be misread in silence.
fn misleading_start(start: &[u8], is_utf8_assumed: bool) -> Option<&'static str> {
    let pairs = &start.as_chunks::<2>().0[..start.len().min(32) / 2];
    let alternates = |zero: usize| pairs.len() >= 4 && pairs.iter().all(|pair| pair[zero] == 0 && pair[1 - zero] != 0);
    match start {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32 from byte offset 0 on; convert it to UTF-8"),
        _ if is_utf8_assumed && (alternates(0) || alternates(1)) => Some(
            "from byte offset 0 on, this looks like UTF-16 with no byte-order mark; give `--encoding` utf-16le, utf-16be or utf-8",
        ),
        _ => None,
    }
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.is_drained() {
            match &self.fault {
                Some(fault) => return Err(io::Error::new(ErrorKind::InvalidData, fault.clone())),
                None if self.ended => break,
                None => self.decode_chunk()?,
            }
        }
        Ok(&self.text[self.delivered..])
    }

    fn consume(&mut self, count: usize) {
        self.delivered += count;
    }
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
