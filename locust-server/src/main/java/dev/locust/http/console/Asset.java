package dev.locust.http.console;

/** One file of the web console. */
public record Asset(String contentType, byte[] content) {}
