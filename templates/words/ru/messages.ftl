# Messages about files and cells, and on the terminal.

file-unreadable = не удаётся прочитать: { $cause }
file-not-a-workbook = не является книгой, которую можно открыть: { $cause }
file-unwritable = не удаётся записать { $file }: { $cause }
file-exists = { $file } уже существует и оставлен без изменений.
file-not-xlsx = { $file } должен оканчиваться на .xlsx.
no-inputs = Там не найдено ни одной книги.
internal-error = ошибка программы остановила эту книгу; пожалуйста, сообщите о ней
template-broken = ошибка в шаблоне: { $cause }
pdf-failed = не удалось создать PDF: { $cause }
workbook-failed = не удалось создать книгу: { $cause }
reports-written = Книг: { $count }. Отчёты в папке { $folder }.
workbook-written = Записан { $file }. Замените пример своими данными и выполните: groundnote run { $file }

sheet-not-read = Лист «{ $name }» не прочитан: такого названия листа нет.
column-not-read = «{ $name }» не прочитано: на этом листе нет столбца или параметра с таким названием.
header-unit = Для «{ $found }» нужна известная единица в скобках, например [{ $unit }].
header-twice = «{ $column }» задано дважды.
cell-blank = «{ $column }» не заполнено, а оно нужно в каждой строке.
cell-error = «{ $column }» содержит ошибку { $found }, а ожидается значение.
cell-unsaved = «{ $column }» содержит формулу { $found } без сохранённого значения. Откройте книгу и сохраните её заново.
cell-not-a-number = «{ $column }»: «{ $found }», а ожидается число.
cell-not-positive = «{ $column }»: { $found }, а должно быть больше { $low } и не больше { $high }.
cell-out-of-range = «{ $column }»: { $found }, а должно быть от { $low } до { $high }.
cell-not-a-choice = «{ $column }»: «{ $found }», а должно быть одно из: { $choices }.
cell-not-a-date = «{ $column }»: «{ $found }», а ожидается дата вида 2026-03-31.
cell-not-blows = «{ $column }»: «{ $found }», а ожидается запись вида 22, 5/9/13, >50 или 50/75mm.
cell-unknown-name = «{ $found }» нет на листе «{ $sheet }».
cell-duplicate = «{ $found }» уже использовано в { $first }.
cell-bottom-above-top = Подошва, { $found } м, выше кровли, { $top } м.

rests-on-bad-cell = Зависит от ошибочной ячейки { $cell }.
missing-setting = На листе «Проект» не задано «{ $column }».
missing-value = «{ $column }» не заполнено в строке { $row } листа «{ $sheet }».
missing-row = «{ $name }» нет на листе «{ $sheet }».
takes-choices = Одно из: { $choices }.
takes-default = Если пусто: { $value }.
