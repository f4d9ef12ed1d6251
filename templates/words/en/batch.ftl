# The drop folder, the register of a batch, revisions and their differences.

batch-locked = { $file } could not be replaced: { $cause }. If it is open in Excel or a PDF reader, close it.
batch-input-changing = kept changing while it was being read. Run again once it has been saved or copied.
batch-out-of-date = The reports of { $name } in this folder are out of date. Do not use them while this file is here.
batch-waiting = Waiting for another run that is writing to { $folder }.
batch-skipped = Unchanged, and skipped: { $count }. To write them again, add --force.
batch-renamed = { $name } shares its name with another file, so its reports start with { $stem }.

watch-started = Watching { $folder }. Reports go to { $out }. Press Ctrl+C to stop.
watch-no-folder = { $folder } is not a folder.
watch-folder-lost = { $folder } cannot be reached. Waiting for it to come back.
watch-unchanged = unchanged

faults-title = No calculation note
faults-about = No note could be made from { $name }. This page stands in its place, and any earlier draft no longer applies.
faults-next = Mend this and save the workbook. The next run, or a running watch, puts the note here.
faults-more = Further faults: { $count }.

register-workbooks = Workbooks
register-checks = Checks
register-note = Note
register-faults = Faults
register-faulty = FAULTS
register-out-of-date = The register in this folder is out of date. Do not use it while this file is here.
register-stale = OUT OF DATE

revision-refused = Revision { $revision } has been issued, and the input has changed since. Give the Project sheet a new Revision, or undo the changes. The issued files, such as { $file }, are kept as they were.
revision-record-lost = Revision { $revision } has been issued, but its record { $file } is missing or unreadable, so the input cannot be held against it. Restore that file, or give the Project sheet a new Revision.
revision-results-moved = The input is that of the issued revision { $revision }, but these results differ from those kept in { $file }. The issued files stand; these results need a new revision.
revision-held-back = The workbook has bad cells, so it has not been issued and this is a draft. Mend them to issue it under the same revision.
revision-not-found = There is nothing to compare with: “{ $name }” is neither an issued revision in the output folder nor a file.
revision-not-comparable = There is nothing to compare with: “{ $name }” { $cause }
revision-description = Description

diff-title = Changes
diff-side = { $file }, revision { $revision }
diff-about = Before: { $old }. Now: { $new }.
diff-nothing = No input, result or verdict has changed.
diff-counts = Inputs changed: { $inputs }. Cases whose results moved: { $moved }. Verdicts turned: { $turned }.
diff-counts-without-inputs = The inputs cannot be compared, since a results.json does not hold them. Cases whose results moved: { $moved }. Verdicts turned: { $turned }.
diff-inputs = Inputs that changed
diff-verdicts = Verdicts that turned
diff-utilisations = Utilisations that moved
diff-values = Other results that moved
diff-was = Before
diff-is = Now
diff-change = Change
diff-blank = (blank)
diff-absent = none
diff-row-added = row added
diff-row-removed = row removed
diff-rows-reordered = rows in another order
diff-more = Further rows, which groundnote diff lists: { $count }.
diff-not-results = is not a results.json that this program can read: { $cause }
diff-not-an-input = is a report. Give the workbook that it was made from, or its results.json.

help-compare-with = An issued revision, such as A, or the path of an earlier workbook or results.json. The note then ends with what has changed since.
help-revisions--revision = A row for each revision, the earliest first. The cover lists them.
help-revisions--date = The revision's date.
help-revisions--description = What the revision changed, or why it was issued.
