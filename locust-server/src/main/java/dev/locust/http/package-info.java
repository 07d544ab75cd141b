/**
 * The HTTP interface, which docs/http.md defines. {@code Router} lists the endpoints.
 *
 * <pre>
 * event loop:   socket → Netty's decoder → HttpConnection → RequestBody
 * own thread:   RequestBody → Exchange → Router → an endpoint → Session → Response → socket
 * </pre>
 *
 * <p>Each request has a session of its own, since a proxy may send the requests of many clients over one connection.
 * Both directions are bounded: a full {@code RequestBody} stops the reading, and a full socket stops the thread. A body
 * is read to its end before any of it takes effect.
 */
@NullMarked
package dev.locust.http;

import org.jspecify.annotations.NullMarked;
