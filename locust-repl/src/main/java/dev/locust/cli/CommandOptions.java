package dev.locust.cli;

/** The options of one of the program's commands, which the first argument chooses. */
sealed interface CommandOptions permits Options, ServeOptions, CheckOptions {}
