# A firm's own templates, logo and text.

note-introduction = Введение
note-assumptions = Допущения
note-recommendations = Рекомендации
term-text = Текст
term-section = Раздел
term-introduction = введение
term-assumptions = допущения
term-recommendations = рекомендации
help-text--section = «введение», «допущения», «рекомендации» или ваш заголовок.
help-text--text = Абзац, который печатается так, как набран.
logo-unreadable = Не удаётся прочитать логотип «{ $found }»: { $cause }
logo-not-a-picture = Логотип «{ $found }» должен быть PNG либо серым или RGB JPEG, до 16 миллионов пикселей и 20 МБ.
templates-written = Шаблонов записано в { $folder }: { $count }. Уже были и оставлены без изменений: { $kept }.
template-directive = { $place }: «{ $line }» не вставляет ничего известного здесь
