//! Fields of a binary record. One that the record is too short for reads as 0.

pub fn u16_at(data: &[u8], at: usize) -> u16 {
    data.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_le_bytes(*bytes))
}

pub fn u32_at(data: &[u8], at: usize) -> u32 {
    data.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u32::from_le_bytes(*bytes))
}

/// At most `count` UTF-16 units.
pub fn wide(data: &[u8], at: usize, count: usize) -> String {
    let units: Vec<u16> = data.get(at..).unwrap_or_default().chunks_exact(2).take(count).map(|pair| u16_at(pair, 0)).collect();
    String::from_utf16_lossy(&units)
}
