"""Everything that is read or written.

`sources` opens a study: one of the `projects`, a `scenario` or one of the `examples`. `imports`
reads other programs' files, and `export` writes results, in the terms of `figures`. All rest on
`text` and `storage`.
"""
