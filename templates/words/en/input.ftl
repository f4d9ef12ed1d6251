# What the reader says of files, sheets, headers and cells.

input-too-large = is larger than the limit of { $limit } MB.
input-too-large-unpacked = unpacks to more than the limit of { $limit } MB.
input-too-many-cells = has more than the limit of { $limit } filled cells.
input-too-many-files = is past the limit of { $count } files of ground data.
input-area = has sheets that span more than the limit of { $limit } cells. Delete the cells far from the tables, or save it as xlsx.
input-damaged = is damaged or cut short. Save or copy it again ({ $cause }).
input-encrypted = is encrypted with a password. Save a copy without one.
input-empty = is empty.
input-misnamed = is not a workbook, whatever its name says: it is { $kind }.
input-kind-archive = a zip archive or a document of another program
input-kind-pdf = a PDF
input-kind-markup = a web page or XML; open it in a spreadsheet and save it as xlsx
input-kind-text = plain text; if it is CSV or AGS, end its name in .csv or .ags
input-kind-other = a file of another program
input-open-quote = has a quotation mark in row { $row } that is never closed.
input-nothing-read = has no rows under sheet or column names that are known. “groundnote new” writes a workbook that shows them.
input-in-folder = { $file } { $cause }
input-linked-file = names “{ $file }” as ground data, which { $cause }
input-circle = is already being read: the files name each other in a circle.
input-not-ags = has no AGS group in it.
input-ags-line = is damaged or cut short at line { $line }.

input-sheet-not-read = The sheet “{ $name }” was not read: neither its name nor its columns are known. The nearest name is { $nearest }. A Columns sheet can say what it is.
input-sheet-recognised = The sheet “{ $name }” was read as { $sheet }, by its columns.
input-sheet-spare = The sheet “{ $name }” was not read: it looks like { $sheet }, which the workbook already has. To add its rows, say so on a Columns sheet.
input-not-ground-data = The sheet “{ $name }” was not read: only ground data is taken from that file.
input-no-header = No header with the columns of { $sheet } was found on this sheet.
input-column-not-read = “{ $name }” was not read: no column or setting here has that name. The nearest is { $nearest }.
input-column-missing = The column { $column } is missing or empty, and every row needs it.
input-no-heading = Cells with no header above them were not read.
input-above-header = Rows above the header were not read.
input-mapping-unused = No sheet or header that was read is called “{ $name }”.
input-statistics-skipped = Rows of averages, totals or other statistics were skipped.
input-notes-skipped = Rows that hold only a note or a subheading were skipped.
input-hidden-rows = Hidden rows hold data, and are counted: { $count }.
input-row-too-long = This row has more fields than the header. In a file split by commas, a decimal comma needs quotation marks around its number.
input-tops-assumed = No tops are given, so each stratum starts at the bottom of the one above, and the first at 0.

input-unit-assumed = “{ $found }” states no unit. It was read in { $assumed }, the only usual one in which its values are plausible.
input-unit-ambiguous = “{ $found }” states no unit, and its values could be in any of: { $units }. Put the unit in brackets, such as [{ $unit }].
input-per-metre = “{ $found }” was read as loads per metre, which is right for strips alone.
input-fractions-are-percent = “{ $found }” says fractions, but its values are plausible only as percentages, and were read so.
input-fractions-doubted = “{ $found }” says fractions, but its values look like percentages. Change it to [%], or confirm its unit on a Columns sheet.
input-number-ambiguous = { $column } is “{ $found }”, which could be { $small } or { $large }. Type it as a number, with no thousands separator.
input-bound = { $column } is “{ $found }”, and was taken at that bound.
input-not-a-range = “{ $found }” is not a stratum's top and bottom, such as 1.5-2.0.
input-date-for-number = { $column } holds the date { $found }: the spreadsheet may have changed what was typed. Format the cell as text and type it again.
input-date-ambiguous = { $column } is “{ $found }”, which could be { $one } or { $other }. Type one of those.
input-blows-dated = The spreadsheet made a date of these blows. They were read as { $taken }, but may have been { $other }. Format the cell as text and type them again.
input-respelled = “{ $found }” was read as “{ $name }”, which differs only in case, spaces or look-alike letters.

input-ags-ragged = These rows have more or fewer fields than their headings. They were read from the left: check them.
input-ags-groups = AGS groups that were not read: { $groups }.
input-ags-water = These water strikes are at 0 or have no readable depth, and were left out. Their remarks may give a level.
input-ags-soils = Strata with no geology code: { $count }. The soils suggested for them serve the logs only. To design on them, make a workbook with “groundnote new --from” and fill in Soil.
input-converted = Wrote { $file }. Check its soils, add foundations and loads, then run: groundnote run { $file }

help-ground-data = Other files to take boreholes, strata and tests from, by their paths from this one, split by semicolons.
help-suggested-soil = A guess from an AGS file's description or legend. It is drawn in the log, and no check uses it.
