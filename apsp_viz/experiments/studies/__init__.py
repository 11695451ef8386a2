"""One module an experiment. `experiment.Study` says what each offers."""
