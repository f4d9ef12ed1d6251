# Messages about files and cells, and on the terminal.

file-unreadable = не може да бъде прочетен: { $cause }
file-not-a-workbook = не е работна книга, която може да се отвори: { $cause }
file-unwritable = { $file } не може да бъде записан: { $cause }
file-exists = { $file } вече съществува и остава непроменен.
file-not-xlsx = { $file } трябва да завършва на .xlsx.
no-inputs = Там не е намерена работна книга.
internal-error = грешка в програмата спря тази книга; моля, съобщете за нея
template-broken = грешка в шаблон: { $cause }
pdf-failed = PDF файлът не можа да бъде създаден: { $cause }
workbook-failed = работната книга не можа да бъде създадена: { $cause }
reports-written = Работни книги: { $count }. Отчетите са в { $folder }.
workbook-written = Записан е { $file }. Заменете примера със своите данни и изпълнете: groundnote run { $file }

sheet-not-read = Листът „{ $name }“ не е прочетен: няма лист с такова име.
column-not-read = „{ $name }“ не е прочетено: този лист няма колона или настройка с такова име.
header-unit = „{ $found }“ се нуждае от позната мерна единица в скоби, например [{ $unit }].
header-twice = „{ $column }“ е зададено два пъти.
cell-blank = „{ $column }“ е празно, а е нужно на всеки ред.
cell-error = „{ $column }“ съдържа грешката { $found }, а се очаква стойност.
cell-unsaved = „{ $column }“ съдържа формулата { $found } без запазена стойност. Отворете книгата и я запишете отново.
cell-not-a-number = „{ $column }“ е „{ $found }“, а се очаква число.
cell-not-positive = „{ $column }“ е { $found }, а трябва да е над { $low } и най-много { $high }.
cell-out-of-range = „{ $column }“ е { $found }, а трябва да е от { $low } до { $high }.
cell-not-a-choice = „{ $column }“ е „{ $found }“, а трябва да е едно от: { $choices }.
cell-not-a-date = „{ $column }“ е „{ $found }“, а се очаква дата като 2026-03-31.
cell-not-blows = „{ $column }“ е „{ $found }“, а се очаква брой като 22, 5/9/13, >50 или 50/75mm.
cell-unknown-name = „{ $found }“ го няма в листа „{ $sheet }“.
cell-duplicate = „{ $found }“ вече е използвано в { $first }.
cell-bottom-above-top = Долнището, { $found } m, е над горнището, { $top } m.

rests-on-bad-cell = Зависи от грешната клетка { $cell }.
missing-setting = В листа „Проект“ не е зададено „{ $column }“.
missing-value = „{ $column }“ е празно на ред { $row } в „{ $sheet }“.
missing-row = „{ $name }“ го няма в листа „{ $sheet }“.
takes-choices = Едно от: { $choices }.
takes-default = Ако е празно: { $value }.
