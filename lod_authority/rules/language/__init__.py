"""Knowledge of languages that is no rule of any code: endings, numbers, scripts, countries."""
