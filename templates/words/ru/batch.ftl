# The drop folder, the register of a batch, revisions and their differences.

batch-locked = { $file } не удалось заменить: { $cause }. Если он открыт в Excel или в программе просмотра PDF, закройте его.
batch-input-changing = изменялся во время чтения. Запустите снова, когда он будет сохранён или скопирован.
batch-out-of-date = Отчёты для { $name } в этой папке устарели. Не используйте их, пока этот файл здесь.
batch-waiting = Ожидание другого запуска, который записывает в { $folder }.
batch-skipped = Без изменений, пропущено: { $count }. Чтобы записать их снова, добавьте --force.
batch-renamed = { $name } называется так же, как другой файл, поэтому имена его отчётов начинаются с { $stem }.

watch-started = Слежение за { $folder }. Отчёты записываются в { $out }. Чтобы остановить, нажмите Ctrl+C.
watch-no-folder = { $folder } не является папкой.
watch-folder-lost = Нет доступа к { $folder }. Ожидание его восстановления.
watch-unchanged = без изменений

faults-title = Расчётной записки нет
faults-about = Из { $name } не удалось составить записку. Эта страница стоит вместо неё, а прежние черновики больше не действуют.
faults-next = Устраните причину и сохраните книгу. Следующий запуск или работающий watch поместит записку сюда.
faults-more = Ещё ошибок: { $count }.

register-workbooks = Книги
register-checks = Проверки
register-note = Записка
register-faults = Ошибки
register-faulty = ОШИБКИ
register-stale = УСТАРЕЛО

revision-refused = Редакция { $revision } выпущена, а исходные данные с тех пор изменились. Задайте новую редакцию на листе «Проект» или отмените изменения. Выпущенные файлы, например { $file }, сохранены без изменений.
revision-record-lost = Редакция { $revision } выпущена, но её запись { $file } отсутствует или не читается, поэтому исходные данные нельзя с ней сверить. Восстановите файл или задайте новую редакцию на листе «Проект».
revision-results-moved = Исходные данные соответствуют выпущенной редакции { $revision }, но эти результаты отличаются от сохранённых в { $file }. Действуют выпущенные файлы; для этих результатов нужна новая редакция.
revision-held-back = В книге есть ошибочные ячейки, поэтому она не выпущена и это черновик. Исправьте их, чтобы выпустить её в той же редакции.
revision-not-found = Не с чем сравнить: «{ $name }» не является ни выпущенной редакцией в папке отчётов, ни файлом.
revision-not-comparable = Не с чем сравнить: «{ $name }» { $cause }
revision-description = Описание

diff-title = Изменения
diff-side = { $file }, редакция { $revision }
diff-about = Было: { $old }. Стало: { $new }.
diff-nothing = Исходные данные, результаты и выводы не изменились.
diff-counts = Изменено исходных данных: { $inputs }. Случаев с изменёнными результатами: { $moved }. Изменено выводов: { $turned }.
diff-counts-without-inputs = Исходные данные нельзя сравнить, так как их нет в results.json. Случаев с изменёнными результатами: { $moved }. Изменено выводов: { $turned }.
diff-inputs = Изменённые исходные данные
diff-verdicts = Изменённые выводы
diff-utilisations = Изменённые коэффициенты использования
diff-values = Другие изменённые результаты
diff-was = Было
diff-is = Стало
diff-change = Изменение
diff-blank = (пусто)
diff-absent = нет
diff-row-added = строка добавлена
diff-row-removed = строка удалена
diff-rows-reordered = другой порядок строк
diff-more = Ещё строк, которые выводит groundnote diff: { $count }.
diff-not-results = не является файлом results.json, который программа может прочитать: { $cause }
diff-not-an-input = является отчётом. Укажите книгу, по которой он составлен, или его results.json.

help-compare-with = Выпущенная редакция, например A, или путь к прежней книге или results.json. Тогда записка заканчивается перечнем изменений.
help-revisions--revision = По строке на каждую редакцию, начиная с самой ранней. Они приводятся на титульном листе.
help-revisions--date = Дата редакции.
help-revisions--description = Что изменено в редакции или почему она выпущена.

term-revisions = Редакции
term-compare-with = Сравнить с
