# A firm's own templates, logo and text.

note-introduction = Въведение
note-assumptions = Предпоставки
note-recommendations = Препоръки
term-text = Текст
term-section = Раздел
term-introduction = въведение
term-assumptions = предпоставки
term-recommendations = препоръки
help-text--section = „въведение“, „предпоставки“, „препоръки“ или ваше заглавие.
help-text--text = Абзац, който се отпечатва, както е написан.
logo-unreadable = Логото „{ $found }“ не може да бъде прочетено: { $cause }
logo-not-a-picture = Логото „{ $found }“ трябва да е PNG или сив или RGB JPEG с най-много 16 милиона пиксела и 20 MB.
templates-written = Шаблони, записани в { $folder }: { $count }. Вече налични и оставени непроменени: { $kept }.
template-directive = { $place }: „{ $line }“ не поставя нищо познато тук
