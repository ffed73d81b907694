package org.reweave.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Where frames go. Sinks read the finished slots side by side, and change nothing in them. */
public interface Sink extends Component {
    void write(Slot slot);

    /** One that keeps nothing. */
    static Sink viewing(Consumer<Slot> viewer) {
        return new Sink() {
            @Override
            public void write(Slot slot) {
                viewer.accept(slot);
            }

            @Override
            public void finish() {}

            @Override
            public void commit() {}
        };
    }

    /** Whether it takes the frames that are shown again while a file is paused. */
    default boolean showsReplays() {
        return false;
    }

    /** One that does not can do without untouched frames that the source passes over. */
    default boolean needsEveryFrame() {
        return true;
    }

    /** Comes before {@link #finish} if the run was stopped before the source's end. */
    default void cutShort() {}

    /**
     * Stands in for {@link #commit} if a file was not read to its end. Returns the files in which something was kept.
     */
    default List<Path> commitAsPart() {
        return List.of();
    }

    /** Writes out all that is held back. */
    void finish();

    /** Makes the output the user's, once every sink has finished. A sink that is closed without this leaves nothing. */
    void commit();

    @Override
    default String name() {
        return "record";
    }
}
