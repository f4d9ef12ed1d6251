# Messages about files and cells, and on the terminal.

file-unreadable = не вдається прочитати: { $cause }
file-not-a-workbook = не є книгою, яку можна відкрити: { $cause }
file-unwritable = не вдається записати { $file }: { $cause }
file-exists = { $file } уже існує, його не змінено.
file-not-xlsx = { $file } має закінчуватися на .xlsx.
no-inputs = Там не знайдено жодної книги.
internal-error = помилка програми зупинила цю книгу; будь ласка, повідомте про неї
template-broken = помилка в шаблоні: { $cause }
pdf-failed = не вдалося створити PDF: { $cause }
workbook-failed = не вдалося створити книгу: { $cause }
reports-written = Книг: { $count }. Звіти в теці { $folder }.
workbook-written = Записано { $file }. Замініть приклад своїми даними й виконайте: groundnote run { $file }

sheet-not-read = Аркуш «{ $name }» не прочитано: такої назви аркуша немає.
column-not-read = «{ $name }» не прочитано: на цьому аркуші немає стовпця чи параметра з такою назвою.
header-unit = Для «{ $found }» потрібна відома одиниця в дужках, наприклад [{ $unit }].
header-twice = «{ $column }» задано двічі.
cell-blank = «{ $column }» не заповнено, а воно потрібне в кожному рядку.
cell-error = «{ $column }» містить помилку { $found }, а очікується значення.
cell-unsaved = «{ $column }» містить формулу { $found } без збереженого значення. Відкрийте книгу й збережіть її знову.
cell-not-a-number = «{ $column }»: «{ $found }», а очікується число.
cell-not-positive = «{ $column }»: { $found }, а має бути більше за { $low } і не більше за { $high }.
cell-out-of-range = «{ $column }»: { $found }, а має бути від { $low } до { $high }.
cell-not-a-choice = «{ $column }»: «{ $found }», а має бути одне з: { $choices }.
cell-not-a-date = «{ $column }»: «{ $found }», а очікується дата на зразок 2026-03-31.
cell-not-blows = «{ $column }»: «{ $found }», а очікується запис на зразок 22, 5/9/13, >50 або 50/75mm.
cell-unknown-name = «{ $found }» немає на аркуші «{ $sheet }».
cell-duplicate = «{ $found }» уже вжито в { $first }.
cell-bottom-above-top = Підошва, { $found } м, вища за покрівлю, { $top } м.

rests-on-bad-cell = Залежить від помилкової клітинки { $cell }.
missing-setting = На аркуші «Проєкт» не задано «{ $column }».
missing-value = «{ $column }» не заповнено в рядку { $row } аркуша «{ $sheet }».
missing-row = «{ $name }» немає на аркуші «{ $sheet }».
takes-choices = Одне з: { $choices }.
takes-default = Якщо порожньо: { $value }.
