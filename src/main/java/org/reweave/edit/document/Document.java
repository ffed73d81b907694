package org.reweave.edit.document;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;

/** The present draft, those that undo and redo lead to, and the one that was saved. */
public final class Document {
    /** Drafts share all that they have in common, so a step costs little more than what it changed. */
    private static final int UNDO_STEPS = 500;

    private final Deque<Draft> past = new ArrayDeque<>();
    private final Deque<Draft> future = new ArrayDeque<>();
    private Draft present;
    private Draft saved;

    public Document(Draft saved) {
        this.saved = saved;
        present = saved;
    }

    public Draft draft() {
        return present;
    }

    /** One step that can be undone, unless it changes no more than the selection. */
    public void edit(UnaryOperator<Draft> change) {
        Draft changed = change.apply(present);
        if (!changed.hasContentOf(present)) {
            past.push(present);
            future.clear();
            if (past.size() > UNDO_STEPS) {
                past.removeLast();
            }
        }
        present = changed;
    }

    /** Adds to the last step what follows from it, such as the tracking from a correction. */
    public void amend(UnaryOperator<Draft> change) {
        present = change.apply(present);
    }

    public boolean canUndo() {
        return !past.isEmpty();
    }

    public boolean canRedo() {
        return !future.isEmpty();
    }

    public void undo() {
        if (canUndo()) {
            future.push(present);
            present = past.pop();
        }
    }

    public void redo() {
        if (canRedo()) {
            past.push(present);
            present = future.pop();
        }
    }

    public void markSaved(Draft draft) {
        saved = draft;
    }

    public boolean isUnsaved() {
        return !present.hasContentOf(saved);
    }
}
