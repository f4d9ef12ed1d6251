# The drop folder, the register of a batch, revisions and their differences.

batch-locked = { $file } не може да бъде заменен: { $cause }. Ако е отворен в Excel или в четец на PDF, затворете го.
batch-input-changing = се променяше по време на четенето. Стартирайте отново, след като бъде записан или копиран.
batch-out-of-date = Отчетите за { $name } в тази папка са остарели. Не ги използвайте, докато този файл е тук.
batch-waiting = Изчаква се друго изпълнение, което записва в { $folder }.
batch-skipped = Непроменени и пропуснати: { $count }. За да се запишат отново, добавете --force.
batch-renamed = { $name } има същото име като друг файл, затова имената на отчетите му започват с { $stem }.

watch-started = Следи се { $folder }. Отчетите се записват в { $out }. За спиране натиснете Ctrl+C.
watch-no-folder = { $folder } не е папка.
watch-folder-lost = Няма достъп до { $folder }. Изчаква се възстановяването му.
watch-unchanged = без промяна

faults-title = Няма изчислителна записка
faults-about = От { $name } не може да бъде съставена записка. Тази страница стои на нейно място, а предишните чернови вече не са валидни.
faults-next = Отстранете причината и запишете работната книга. Следващото изпълнение или работещият watch ще постави записката тук.
faults-more = Още грешки: { $count }.

register-workbooks = Работни книги
register-checks = Проверки
register-note = Записка
register-faults = Грешки
register-faulty = ГРЕШКИ
register-out-of-date = Регистърът в тази папка е остарял. Не го използвайте, докато този файл е тук.
register-stale = ОСТАРЯЛО

revision-refused = Ревизия { $revision } е издадена, а входните данни са променени след това. Задайте нова ревизия в листа „Проект“ или отменете промените. Издадените файлове, като { $file }, остават непроменени.
revision-record-lost = Ревизия { $revision } е издадена, но записът ѝ { $file } липсва или не се чете и входните данни не могат да се сверят с него. Възстановете файла или задайте нова ревизия в листа „Проект“.
revision-results-moved = Входните данни са на издадената ревизия { $revision }, но тези резултати се различават от запазените в { $file }. Валидни са издадените файлове; за тези резултати е нужна нова ревизия.
revision-held-back = Работната книга има грешни клетки, затова не е издадена и това е чернова. Поправете ги, за да я издадете със същата ревизия.
revision-not-found = Няма с какво да се сравни: „{ $name }“ не е нито издадена ревизия в изходната папка, нито файл.
revision-not-comparable = Няма с какво да се сравни: „{ $name }“ { $cause }
revision-description = Описание

diff-title = Промени
diff-side = { $file }, ревизия { $revision }
diff-about = Преди: { $old }. Сега: { $new }.
diff-nothing = Няма промяна във входните данни, резултатите и заключенията.
diff-counts = Променени входни данни: { $inputs }. Случаи с променени резултати: { $moved }. Променени заключения: { $turned }.
diff-counts-without-inputs = Входните данни не могат да се сравнят, защото липсват в results.json. Случаи с променени резултати: { $moved }. Променени заключения: { $turned }.
diff-inputs = Променени входни данни
diff-verdicts = Променени заключения
diff-utilisations = Променени степени на използване
diff-values = Други променени резултати
diff-was = Преди
diff-is = Сега
diff-change = Промяна
diff-blank = (празно)
diff-absent = няма
diff-row-added = добавен ред
diff-row-removed = премахнат ред
diff-rows-reordered = друга подредба на редовете
diff-more = Още редове, които се извеждат от groundnote diff: { $count }.
diff-not-results = не е results.json, който програмата може да прочете: { $cause }
diff-not-an-input = е отчет. Посочете работната книга, от която е съставен, или неговия results.json.

help-compare-with = Издадена ревизия, например A, или път до по-ранна работна книга или results.json. Записката тогава завършва с промените спрямо нея.
help-revisions--revision = По един ред за всяка ревизия, като се започне от най-ранната. Изброяват се на заглавната страница.
help-revisions--date = Датата на ревизията.
help-revisions--description = Какво променя ревизията или защо е издадена.

term-revisions = Ревизии
term-compare-with = Сравни с
