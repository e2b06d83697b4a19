"""Text, HTML, LaTeX, plots and widgets. Only this package imports matplotlib and ipywidgets."""
