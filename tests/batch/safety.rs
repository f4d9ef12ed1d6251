use std::collections::BTreeMap;
use std::fs;

use crate::office::{Office, eventually};

type Files = BTreeMap<String, String>;

/// An office whose reports are those of older input, with those reports and the ones that it should now get.
fn outdated(count: usize) -> (Office, Files, Files) {
    let office = Office::new();
    let fill = |load: usize| (0..count).for_each(|index| office.save(&format!("inbox/{index}.xlsx"), &(load + index).to_string(), ""));
    fill(800);
    office.expect(0, "run inbox");
    fill(1200);
    office.expect(0, "run inbox --out wanted");
    let (old, new) = (office.files("reports"), office.files("wanted"));
    (office, old, new)
}

#[track_caller]
fn assert_whole(office: &Office, old: &Files, new: &Files) {
    for (name, digest) in office.files("reports").iter().filter(|(name, _)| !name.ends_with("-OUT-OF-DATE.txt")) {
        assert!([old, new].iter().any(|files| files.get(name) == Some(digest)), "{name} is neither old nor new");
    }
}

#[track_caller]
fn assert_finished_by_next_run(office: &Office, wanted: &Files) {
    office.expect(0, "run inbox");
    assert_eq!(&office.files("reports"), wanted);
    assert_eq!(fs::read_dir(office.path("reports/.groundnote/staging")).into_iter().flatten().count(), 0);
}

#[test]
fn a_kill_at_any_moment_leaves_whole_files() {
    let (office, old, new) = outdated(4);
    let mut random = fastrand::Rng::with_seed(9);
    for round in 0..8 {
        let run = office.start("run inbox --jobs 2");
        std::thread::sleep(std::time::Duration::from_millis(random.u64(..40 << (round / 2))));
        drop(run);
        assert_whole(&office, &old, &new);
    }
    assert_finished_by_next_run(&office, &new);
}

#[test]
fn a_kill_between_the_three_files_is_mended_even_if_the_old_input_comes_back() {
    for (held, is_undone) in [("0-results.xlsx", false), ("0-results.json", false), ("0-results.xlsx", true)] {
        let (office, old, new) = outdated(1);
        let hold = office.hold(&format!("reports/{held}"));
        let run = office.start("run inbox");
        let before = if held.ends_with("xlsx") { "0-note.pdf" } else { "0-results.xlsx" };
        eventually("the file before is replaced", || office.files("reports").get(before) == Some(&new[before]));
        drop((run, hold));
        assert_ne!(office.files("reports").get(held), Some(&new[held]));
        assert_whole(&office, &old, &new);
        if is_undone {
            office.save("inbox/0.xlsx", "800", "");
        }
        assert_finished_by_next_run(&office, if is_undone { &old } else { &new });
    }
}

/// A limit on the size of files fails each write as a full disk does: at once, or part of the way through.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_reports_whole_and_marked() {
    let (office, old, new) = outdated(1);
    for blocks in [0, 8, 40] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" run inbox");
        let output = office.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_groundnote")]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("0-note.pdf cannot be written"));
        let files = office.files("reports");
        assert!(old.iter().all(|(name, digest)| files[name] == *digest || name == "summary.xlsx"));
        assert!(files.contains_key("0-OUT-OF-DATE.txt"));
        assert!(files.contains_key("summary-OUT-OF-DATE.txt") != office.register(0)[0].contains("OUT OF DATE"));
    }
    assert_finished_by_next_run(&office, &new);
}

#[test]
fn two_runs_at_once_take_turns() {
    let (office, _, new) = outdated(3);
    let printed =
        std::thread::scope(|scope| [(); 2].map(|()| scope.spawn(|| office.expect(0, "run inbox"))).map(|run| run.join().unwrap()));
    assert_eq!(printed.iter().filter(|printed| printed.contains("skipped: 3")).count(), 1, "{printed:?}");
    assert_eq!(office.files("reports"), new);
}

#[test]
fn an_open_report_is_retried_and_then_reported() {
    let (office, _, new) = outdated(1);
    let hold = office.hold("reports/0-results.xlsx");
    assert!(office.expect(2, "run inbox").contains("0-results.xlsx could not be replaced"));
    assert!(office.text("reports/0-OUT-OF-DATE.txt").contains("0-results.xlsx could not be replaced"));
    assert!(office.register(0)[0].contains("|OUT OF DATE|"));
    assert_eq!(office.pressure("reports/0"), Some(300.0), "the other reports are written");
    drop(hold);
    assert_finished_by_next_run(&office, &new);
}

#[test]
fn an_input_that_is_rewritten_during_runs_never_gets_another_version_s_results() {
    let office = Office::new();
    office.save("inbox/site.xlsx", "800", "");
    for load in [400, 600, 1200] {
        let mut run = office.start("run inbox --force --only json");
        let mut turn = 0;
        while run.0.try_wait().unwrap().is_none() && turn < load / 20 {
            turn += 1;
            if turn % 3 == 0 {
                drop(fs::remove_file(office.path("inbox/site.xlsx")))
            } else {
                office.save("inbox/site.xlsx", &turn.to_string(), "")
            }
        }
        office.save("inbox/site.xlsx", &load.to_string(), "");
        assert!(matches!(run.0.wait().unwrap().code(), Some(0 | 2)));
        office.expect(0, "run inbox --only json");
        assert_eq!(office.pressure("reports/site"), Some(f64::from(load) / 4.0));
    }
}

#[test]
fn an_unreadable_workbook_leaves_its_faults_where_its_note_was() {
    let office = Office::new();
    office.save("inbox/site.xlsx", "800", "");
    office.expect(0, "run inbox/site.xlsx");
    office.write("inbox/site.xlsx", &fs::read(office.path("inbox/site.xlsx")).unwrap()[..900]);
    office.expect(2, "run inbox/site.xlsx");
    assert!(office.says("reports/site-note.pdf", "No note could be made from site.xlsx"));
    assert_eq!(office.files("reports").into_keys().collect::<Vec<_>>(), ["site-note.pdf"]);
    office.expect(2, "run inbox/mistyped.xlsx");
    assert_eq!(office.files("reports").len(), 1);
}
