"""The method of Ichinose, Tashika, Masuda, Saitoh and Yamaguchi (Kobe University).

"A method for improving a deformed railway map by solving integer programming problems" has four stages, which are the
modules `thin`, `solve`, `repair` and `respace`. `method` runs them.
"""

from .method import improve_by_paper

__all__ = ["improve_by_paper"]
