package dev.locust.function;

/** One way to call a function, as the manual and error hints show it. */
public record FunctionDoc(String name, String signature, String description) {}
