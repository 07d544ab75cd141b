package dev.locust.api;

/**
 * The client's end of {@code COPY ... FROM STDIN} and {@code COPY ... TO STDOUT}, whose data is UTF-8 in PostgreSQL's
 * text or CSV format. It is called on the thread of {@link Session#execute}, and fails the statement by throwing.
 */
public interface CopyChannel {
    int END = -1;

    /** The statement is valid, and wants its data. */
    void startReceiving(int columnCount);

    /**
     * Reads some of the data. It should return 0 if none comes for a while, so that a cancel or a timeout is noticed.
     *
     * @return the number of bytes, or {@link #END}
     */
    int receive(byte[] target, int offset, int length);

    /** The statement is valid, and its rows follow. */
    void startSending(int columnCount);

    /** Whether another row can be taken. It should return false if the client stays behind for a while. */
    boolean awaitRoom();

    /** Takes one row with its line end. The array is used again. */
    void send(byte[] row, int length);
}
