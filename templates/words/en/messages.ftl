# Messages about files and cells, and on the terminal.

file-unreadable = cannot be read: { $cause }
file-not-a-workbook = is not a workbook that can be opened: { $cause }
file-unwritable = { $file } cannot be written: { $cause }
file-exists = { $file } already exists, and is left as it is.
file-not-xlsx = { $file } must end in .xlsx.
no-inputs = No workbook was found there.
internal-error = a fault in the program stopped this workbook; please report it
template-broken = a template is faulty: { $cause }
pdf-failed = the PDF could not be made: { $cause }
workbook-failed = the workbook could not be made: { $cause }
reports-written = Workbooks: { $count }. Reports are in { $folder }.
workbook-written = Wrote { $file }. Replace its example with your data, then run: groundnote run { $file }

sheet-not-read = The sheet “{ $name }” was not read: no sheet has that name.
column-not-read = “{ $name }” was not read: this sheet has no column or setting of that name.
header-unit = “{ $found }” needs a known unit in brackets, such as [{ $unit }].
header-twice = { $column } is given twice.
cell-blank = { $column } is blank, and every row needs it.
cell-error = { $column } holds the error { $found }, where a value is expected.
cell-unsaved = { $column } holds the formula { $found } with no saved value. Open the workbook and save it again.
cell-not-a-number = { $column } is “{ $found }”, where a number is expected.
cell-not-positive = { $column } is { $found }, but must be above { $low } and at most { $high }.
cell-out-of-range = { $column } is { $found }, but must be from { $low } to { $high }.
cell-not-a-choice = { $column } is “{ $found }”, but must be one of: { $choices }.
cell-not-a-date = { $column } is “{ $found }”, where a date such as 2026-03-31 is expected.
cell-not-blows = { $column } is “{ $found }”, where a count such as 22, 5/9/13, >50 or 50/75mm is expected.
cell-unknown-name = “{ $found }” is not on the sheet { $sheet }.
cell-duplicate = “{ $found }” is already used at { $first }.
cell-bottom-above-top = The bottom, { $found } m, is above the top, { $top } m.

rests-on-bad-cell = It rests on the bad cell { $cell }.
missing-setting = The Project sheet does not give { $column }.
missing-value = { $column } is blank in row { $row } of { $sheet }.
missing-row = “{ $name }” is not on the sheet { $sheet }.
takes-choices = One of: { $choices }.
takes-default = If blank: { $value }.
