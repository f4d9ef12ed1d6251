# A firm's own templates, logo and text.

note-introduction = Introduction
note-assumptions = Assumptions
note-recommendations = Recommendations
help-text--section = “introduction”, “assumptions”, “recommendations”, or a heading of your own.
help-text--text = A paragraph, printed as typed.
logo-unreadable = The logo “{ $found }” cannot be read: { $cause }
logo-not-a-picture = The logo “{ $found }” must be a PNG, or a grey or RGB JPEG, of at most 16 million pixels and 20 MB.
templates-written = Templates written to { $folder }: { $count }. Already there, and left as they are: { $kept }.
template-directive = { $place }: “{ $line }” places nothing that is known here
