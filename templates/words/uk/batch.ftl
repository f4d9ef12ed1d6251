# The drop folder, the register of a batch, revisions and their differences.

batch-locked = { $file } не вдалося замінити: { $cause }. Якщо він відкритий в Excel або в переглядачі PDF, закрийте його.
batch-input-changing = змінювався під час читання. Запустіть знову, коли його буде збережено або скопійовано.
batch-out-of-date = Звіти для { $name } у цій папці застаріли. Не використовуйте їх, доки цей файл тут.
batch-waiting = Очікування іншого запуску, що записує до { $folder }.
batch-skipped = Без змін, пропущено: { $count }. Щоб записати їх знову, додайте --force.
batch-renamed = { $name } має ту саму назву, що й інший файл, тому назви його звітів починаються з { $stem }.

watch-started = Стеження за { $folder }. Звіти записуються до { $out }. Щоб зупинити, натисніть Ctrl+C.
watch-no-folder = { $folder } не є папкою.
watch-folder-lost = Немає доступу до { $folder }. Очікування на його відновлення.
watch-unchanged = без змін

faults-title = Розрахункової записки немає
faults-about = З { $name } не вдалося скласти записку. Ця сторінка стоїть замість неї, а попередні чернетки більше не чинні.
faults-next = Усуньте причину та збережіть книгу. Наступний запуск або запущений watch помістить записку сюди.
faults-more = Ще помилок: { $count }.

register-workbooks = Книги
register-checks = Перевірки
register-note = Записка
register-faults = Помилки
register-faulty = ПОМИЛКИ
register-out-of-date = Реєстр у цій папці застарів. Не використовуйте його, доки цей файл тут.
register-stale = ЗАСТАРІЛО

revision-refused = Редакцію { $revision } видано, а вихідні дані відтоді змінилися. Задайте нову редакцію на аркуші «Проєкт» або скасуйте зміни. Видані файли, як-от { $file }, збережено без змін.
revision-record-lost = Редакцію { $revision } видано, але її запис { $file } відсутній або не читається, тому вихідні дані неможливо з ним звірити. Відновіть файл або задайте нову редакцію на аркуші «Проєкт».
revision-results-moved = Вихідні дані відповідають виданій редакції { $revision }, але ці результати відрізняються від збережених у { $file }. Чинними є видані файли; для цих результатів потрібна нова редакція.
revision-held-back = У книзі є помилкові клітинки, тому її не видано і це чернетка. Виправте їх, щоб видати її в тій самій редакції.
revision-not-found = Немає з чим порівняти: «{ $name }» не є ні виданою редакцією в папці звітів, ні файлом.
revision-not-comparable = Немає з чим порівняти: «{ $name }» { $cause }
revision-description = Опис

diff-title = Зміни
diff-side = { $file }, редакція { $revision }
diff-about = Було: { $old }. Стало: { $new }.
diff-nothing = Вихідні дані, результати й висновки не змінилися.
diff-counts = Змінено вихідних даних: { $inputs }. Випадків зі зміненими результатами: { $moved }. Змінено висновків: { $turned }.
diff-counts-without-inputs = Вихідні дані неможливо порівняти, бо їх немає в results.json. Випадків зі зміненими результатами: { $moved }. Змінено висновків: { $turned }.
diff-inputs = Змінені вихідні дані
diff-verdicts = Змінені висновки
diff-utilisations = Змінені коефіцієнти використання
diff-values = Інші змінені результати
diff-was = Було
diff-is = Стало
diff-change = Зміна
diff-blank = (порожньо)
diff-absent = немає
diff-row-added = рядок додано
diff-row-removed = рядок вилучено
diff-rows-reordered = інший порядок рядків
diff-more = Ще рядків, які виводить groundnote diff: { $count }.
diff-not-results = не є файлом results.json, який програма може прочитати: { $cause }
diff-not-an-input = є звітом. Вкажіть книгу, з якої його складено, або його results.json.

help-compare-with = Видана редакція, наприклад A, або шлях до попередньої книги чи results.json. Тоді записка закінчується переліком змін.
help-revisions--revision = По рядку на кожну редакцію, починаючи з найранішої. Їх наведено на титульному аркуші.
help-revisions--date = Дата редакції.
help-revisions--description = Що змінено в редакції або чому її видано.

term-revisions = Редакції
term-compare-with = Порівняти з
