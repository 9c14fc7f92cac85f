# Embeds the library's MiniZinc text in the program, with an index of its names.
