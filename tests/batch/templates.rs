use crate::office::{Office, site, workbook};

fn pages(office: &Office, name: &str) -> usize {
    lopdf::Document::load(office.path(name)).unwrap().get_pages().len()
}

#[test]
fn the_written_templates_give_the_built_in_note_and_are_never_overwritten() {
    let office = Office::new();
    office.save("site.xlsx", "800", "");
    office.expect(0, "templates firm");
    office.expect(0, "run site.xlsx --out plain");
    office.expect(0, "run site.xlsx --out own --templates firm");
    assert_eq!(office.files("plain"), office.files("own"));
    office.write("firm/cover.md", "Ours");
    office.expect(0, "templates firm");
    assert_eq!(office.text("firm/cover.md"), "Ours");
    office.expect(0, "run site.xlsx --templates firm/examples/one-page");
    assert_eq!(pages(&office, "reports/site-note.pdf"), 1);
}

#[test]
fn one_word_can_be_changed_but_no_failure_hidden() {
    let office = Office::new();
    office.save("site.xlsx", "1200", "");
    office.write("firm/words/en/note.ftl", "\u{feff}verdict-fail = NOT MET\r\n");
    office.write("firm/note.md", "All is well at {{ project.name }}.\n@check settlement");
    office.write("firm/title-block.md", "Our firm");
    office.write("firm/checks/settlement.md", "Nothing to see.");
    office.expect(0, "run site.xlsx --templates firm");
    for words in ["All is well at Invented store", "Our firm", "DRAFT", "Contact pressure", "NOT MET", "Nothing to see", "Verification"] {
        assert!(office.says("reports/site-note.pdf", words), "{words}");
    }
}

#[test]
fn a_faulty_template_is_named_with_its_line() {
    let faults = [
        ("note.md", "Fine\n\n{{ unclosed", "note.md:3"),
        ("cover.md", "Fine\n{{ project.nmae }}", "cover.md:2"),
        ("note.md", "Fine\n@sumary", "note.md:2"),
        ("words/bg/own.ftl", "fine = yes\nbroken = { $", "words/bg/own.ftl:2"),
    ];
    for (name, source, place) in faults {
        let office = Office::new();
        office.save("site.xlsx", "800", "");
        office.write(&format!("firm/{name}"), source);
        let printed = office.expect(2, "run site.xlsx --templates firm");
        assert!(printed.contains(place), "{printed}");
    }
}

#[test]
fn the_logo_and_the_engineers_text_reach_the_note() {
    let office = Office::new();
    let text = "# Text\nSection|Text\nintroduction|We were asked for {{ x }} and $a$.\nDrainage|Keep the site **dry**.";
    office.write("site.xlsx", workbook(&(site("800", "Logo|logo.png") + text)));
    assert!(office.expect(2, "run site.xlsx").contains("Project!B3"));
    let mut picture = Vec::new();
    png::Encoder::new(&mut picture, 2, 1).write_header().unwrap().write_image_data(&[0, 128]).unwrap();
    office.write("logo.png", picture);
    office.expect(0, "run site.xlsx");
    let pdf = lopdf::Document::load(office.path("reports/site-note.pdf")).unwrap();
    assert!(pdf.objects.values().filter_map(|object| object.as_stream().ok()).any(|stream| stream.dict.has(b"BitsPerComponent")));
    for words in ["Introduction We were asked for {{ x }} and $a$.", "Drainage Keep the site **dry**."] {
        assert!(office.says("reports/site-note.pdf", words), "{words}");
    }
}

#[test]
fn the_example_of_a_new_workbook_passes_in_every_language() {
    let office = Office::new();
    for language in ["en", "bg", "uk", "ru"] {
        office.expect(0, &format!("new inbox/{language}.xlsx --lang {language}"));
    }
    office.expect(2, "new inbox/en.xlsx");
    office.expect(0, "run inbox --strict");
    assert!(office.says("reports/bg-note.pdf", "Слягане") && office.says("reports/ru-note.pdf", "кПа"));
}
