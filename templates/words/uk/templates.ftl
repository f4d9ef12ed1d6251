# A firm's own templates, logo and text.

note-introduction = Вступ
note-assumptions = Припущення
note-recommendations = Рекомендації
term-text = Текст
term-section = Розділ
term-introduction = вступ
term-assumptions = припущення
term-recommendations = рекомендації
help-text--section = «вступ», «припущення», «рекомендації» або ваш заголовок.
help-text--text = Абзац, що друкується так, як набраний.
logo-unreadable = Не вдається прочитати логотип «{ $found }»: { $cause }
logo-not-a-picture = Логотип «{ $found }» має бути PNG або сірим чи RGB JPEG, до 16 мільйонів пікселів і 20 МБ.
templates-written = Шаблонів записано до { $folder }: { $count }. Уже були й залишені без змін: { $kept }.
template-directive = { $place }: «{ $line }» не вставляє нічого відомого тут
