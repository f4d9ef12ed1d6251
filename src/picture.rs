//! A logo, from a PNG or JPEG file.

use std::io::Cursor;

/// A logo with more pixels than this is refused.
const MOST_PIXELS: u64 = 16_000_000;

#[derive(Debug)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// 1 for grey, 3 for colour.
    pub channels: u8,
    /// The JPEG file as it is, or else rows of 8-bit samples.
    pub data: Vec<u8>,
    pub is_jpeg: bool,
}

impl Picture {
    /// `None` for what is neither a PNG nor a grey or RGB JPEG, or is too large.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        if bytes.starts_with(&[0xFF, 0xD8]) { Self::jpeg(bytes) } else { Self::png(bytes) }
    }

    fn is_reasonable(width: u32, height: u32) -> bool {
        (1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height)))
    }

    /// What is transparent becomes white, as the paper is.
    fn png(bytes: &[u8]) -> Option<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().ok().filter(|reader| Self::is_reasonable(reader.info().width, reader.info().height))?;
        let mut samples = vec![0; reader.output_buffer_size()?];
        let frame = reader.next_frame(&mut samples).ok()?;
        let stride = frame.color_type.samples();
        let channels = if stride < 3 { 1 } else { 3 };
        let mut data = Vec::new();
        for pixel in samples[..frame.buffer_size()].chunks_exact(stride) {
            let opacity = u32::from(pixel.get(channels).copied().unwrap_or(255));
            data.extend(pixel[..channels].iter().map(|&level| (255 - u32::from(255 - level) * opacity / 255) as u8));
        }
        Some(Self { width: frame.width, height: frame.height, channels: channels as u8, data, is_jpeg: false })
    }

    /// A PDF holds a JPEG as it is, so only its frame header is read.
    fn jpeg(bytes: &[u8]) -> Option<Self> {
        let mut rest = &bytes[2..];
        loop {
            let &[0xFF, marker, high, low, ..] = rest else { return None };
            if let (0xC0..=0xC2, Some(&[8, h_1, h_0, w_1, w_0, channels @ (1 | 3)])) = (marker, rest.get(4..10)) {
                let (width, height) = (u16::from_be_bytes([w_1, w_0]).into(), u16::from_be_bytes([h_1, h_0]).into());
                return Self::is_reasonable(width, height).then(|| Self { width, height, channels, data: bytes.to_vec(), is_jpeg: true });
            }
            rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Picture;

    #[test]
    fn transparency_becomes_white_and_a_cut_file_is_refused() {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, 2, 1);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header().unwrap().write_image_data(&[10, 20, 30, 255, 10, 20, 30, 0]).unwrap();
        assert_eq!(Picture::decode(&bytes).unwrap().data, [10, 20, 30, 255, 255, 255]);
        assert!((0..40).all(|length| Picture::decode(&bytes[..length]).is_none()));
    }

    #[test]
    fn a_jpeg_gives_its_size_from_behind_other_segments() {
        let bytes = [0xFF, 0xD8, 0xFF, 0xE0, 0, 4, 1, 2, 0xFF, 0xC0, 0, 17, 8, 0, 50, 1, 44, 3];
        assert!(matches!(Picture::decode(&bytes), Some(Picture { width: 300, height: 50, channels: 3, .. })));
        assert!((0..bytes.len()).all(|length| Picture::decode(&bytes[..length]).is_none()));
    }
}
