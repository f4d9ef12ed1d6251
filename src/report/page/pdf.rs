//! The PDF file. printpdf makes its structure and embeds the subset fonts; the content streams, links and
//! nested bookmarks go in through lopdf. The same pages always give the same bytes.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use lopdf::{Dictionary, Object, ObjectId, StringFormat, dictionary, text_string};
use printpdf::{FontId, FontMetrics, Op, ParsedFont, PdfDocument, PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Pt, TextItem};
use sha2::{Digest, Sha256};

use super::PAGE;
use super::content::{self, Subset, Subsets};
use super::flow::{Bookmark, Pages};
use super::fonts::{Font, NAMES};
use super::ink::Ink;
use crate::picture::Picture;
use crate::report::VERSION;
use crate::report::document::Document;

pub fn write(document: &Document, pages: &Pages, language: &str) -> Result<Vec<u8>, String> {
    assemble(document, pages, language).map_err(|error| error.to_string())
}

fn assemble(document: &Document, pages: &Pages, language: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut subsets = Subsets::default();
    let streams: Vec<Vec<u8>> =
        pages.frames.iter().map(|frame| content::write(frame, &pages.bookmarks, document.logo.is_some(), &mut subsets)).collect();
    let identity = streams.iter().fold(Sha256::new(), |hash, stream| hash.chain_update(stream)).finalize()[..16].to_vec();
    let mut pdf = skeleton(document, &subsets, streams.len())?;
    let ids: Vec<ObjectId> = pdf.get_pages().into_values().collect();
    let destination = |bookmark: &Bookmark| -> Object {
        vec![ids[bookmark.page].into(), "XYZ".into(), Object::Null, (PAGE.1 - bookmark.y + 8.0).into(), Object::Null].into()
    };
    for ((&id, stream), frame) in ids.iter().zip(streams).zip(&pages.frames) {
        let contents = pdf.get_dictionary(id)?.get(b"Contents")?.as_reference()?;
        pdf.set_object(contents, lopdf::Stream::new(Dictionary::new(), stream));
        let link = |((x, y), ink): &((f32, f32), Ink)| {
            let Ink::Link((width, height), heading) = ink else { return None };
            let area = [*x, PAGE.1 - y - height, x + width, PAGE.1 - y].map(Object::from).to_vec();
            let (border, target) = (vec![Object::from(0); 3], destination(&pages.bookmarks[*heading]));
            Some(dictionary! { "Type" => "Annot", "Subtype" => "Link", "Rect" => area, "Border" => border, "Dest" => target })
        };
        let links: Vec<Object> = frame.inks.iter().filter_map(link).map(|link| pdf.add_object(link).into()).collect();
        pdf.get_dictionary_mut(id)?.set("Annots", links);
    }
    if let Some(logo) = &document.logo {
        let image = pdf.add_object(image(logo));
        ids.iter().try_for_each(|&page| pdf.add_xobject(page, "Logo", image))?;
    }
    let outlines = pdf.new_object_id();
    let mut root = outline(&mut pdf, outlines, &pages.bookmarks, &destination, 1);
    root.set("Type", "Outlines");
    pdf.set_object(outlines, root);
    let catalog = pdf.catalog_mut()?;
    catalog.set("Outlines", outlines);
    catalog.set("PageMode", "UseOutlines");
    catalog.set("Lang", Object::string_literal(language));
    pdf.trailer.set("ID", vec![Object::String(identity, StringFormat::Hexadecimal); 2]);
    pdf.objects.values_mut().filter_map(|object| object.as_stream_mut().ok()).try_for_each(compress)?;
    let mut bytes = Vec::new();
    pdf.save_to(&mut bytes)?;
    Ok(bytes)
}

/// Empty pages and the fonts. printpdf embeds a font only if a page shows text in it.
fn skeleton(document: &Document, subsets: &Subsets, count: usize) -> Result<lopdf::Document, Box<dyn Error>> {
    let mut pdf = PdfDocument::new(&document.title);
    let moment = printpdf::OffsetDateTime::from_unix_timestamp(document.date.and_time(chrono::NaiveTime::MIN).and_utc().timestamp())?;
    let info = &mut pdf.metadata.info;
    (info.creation_date, info.modification_date, info.metadata_date) = (moment, moment, moment);
    (info.author, info.producer) = (document.author.clone(), format!("groundnote {VERSION}"));
    let mut operations = vec![Op::StartTextSection];
    for (index, subset) in subsets.iter().enumerate().filter(|(_, subset)| !subset.glyphs.is_empty()) {
        let id = FontId(content::font_id(Font(index)));
        pdf.resources.fonts.map.insert(id.clone(), PdfFont::new(embedded(Font(index), subset)?));
        operations.push(Op::SetFont { font: PdfFontHandle::External(id), size: Pt(1.0) });
        operations.push(Op::ShowText { items: vec![TextItem::Text(subset.glyphs.keys().collect())] });
    }
    operations.push(Op::EndTextSection);
    pdf.pages = (0..count).map(|_| PdfPage::new(printpdf::Mm(210.0), printpdf::Mm(297.0), std::mem::take(&mut operations))).collect();
    Ok(pdf.to_lopdf_document(&PdfSaveOptions { subset_fonts: false, optimize: false, ..PdfSaveOptions::default() }, &mut Vec::new()))
}

fn embedded(font: Font, subset: &Subset) -> Result<ParsedFont, Box<dyn Error>> {
    let face = font.face();
    let bytes = subsetter::subset(face.bytes, 0, &subset.remapper)?;
    let tag: String = Sha256::digest(&bytes)[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
    let glyphs = subset.glyphs.iter().map(|(&c, &glyph)| (u32::from(c), glyph)).collect();
    let advance = |old: u16| face.parsed.glyph_hor_advance(ttf_parser::GlyphId(old)).unwrap_or(0);
    let widths: BTreeMap<u16, u16> = (0..).zip(subset.remapper.remapped_gids().map(advance)).collect();
    let metrics = FontMetrics { ascent: face.parsed.ascender(), descent: face.parsed.descender() };
    Ok(ParsedFont::with_glyph_data(bytes, 0, Some(format!("{tag}+{}", NAMES[font.0])), glyphs, widths, face.parsed.units_per_em(), metrics))
}

/// lopdf's own compression is at its highest level, which takes several times as long for a slightly smaller file.
fn compress(stream: &mut lopdf::Stream) -> std::io::Result<()> {
    if stream.allows_compression && !stream.dict.has(b"Filter") {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
        encoder.write_all(&stream.content)?;
        stream.set_content(encoder.finish()?);
        stream.dict.set("Filter", "FlateDecode");
    }
    Ok(())
}

fn image(logo: &Picture) -> lopdf::Stream {
    let space = if logo.channels == 1 { "DeviceGray" } else { "DeviceRGB" };
    let mut entries = dictionary! { "Subtype" => "Image", "Width" => logo.width, "Height" => logo.height, "ColorSpace" => space, "BitsPerComponent" => 8 };
    if logo.is_jpeg {
        entries.set("Filter", "DCTDecode");
    }
    lopdf::Stream::new(entries, logo.data.clone())
}

/// Adds the bookmarks of one level under a parent, and gives the entries that the parent needs.
fn outline(
    pdf: &mut lopdf::Document,
    parent: ObjectId,
    all: &[Bookmark],
    destination: &dyn Fn(&Bookmark) -> Object,
    level: u8,
) -> Dictionary {
    let groups: Vec<(ObjectId, &[Bookmark])> =
        all.chunk_by(|_, next| next.level > level).map(|group| (pdf.new_object_id(), group)).collect();
    for (index, (id, group)) in groups.iter().enumerate() {
        let mut entry = outline(pdf, *id, &group[1..], destination, level + 1);
        entry.extend(&dictionary! { "Title" => text_string(&group[0].title), "Parent" => parent, "Dest" => destination(&group[0]) });
        for (key, neighbour) in [("Prev", index.wrapping_sub(1)), ("Next", index + 1)] {
            groups.get(neighbour).inspect(|neighbour| entry.set(key, neighbour.0));
        }
        pdf.set_object(*id, entry);
    }
    let count = if level == 1 { groups.len() as i64 } else { -(groups.len() as i64) };
    let ends = groups.first().zip(groups.last());
    ends.map_or_else(Dictionary::new, |(first, last)| dictionary! { "First" => first.0, "Last" => last.0, "Count" => count })
}
