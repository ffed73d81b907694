package org.reweave.view.widget;

import org.reweave.view.window.InputEvent;

/** A line of text with a caret and a selection, and what the keys do to it. */
final class EditedText {
    private String text = "";
    private int caret;

    /** The selection's other end. */
    private int anchor;

    String text() {
        return text;
    }

    int caret() {
        return caret;
    }

    int selectionStart() {
        return Math.min(caret, anchor);
    }

    int selectionEnd() {
        return Math.max(caret, anchor);
    }

    String selection() {
        return text.substring(selectionStart(), selectionEnd());
    }

    /** With all of it selected, so that typing replaces it. */
    void reset(String newText) {
        text = newText;
        select(0, text.length());
    }

    void select(int from, int to) {
        anchor = from;
        caret = to;
    }

    void extendTo(int place) {
        caret = place;
    }

    /** In place of the selection. */
    void insert(String typed) {
        String plain = typed.replaceAll("\\p{Cntrl}", "");
        int end = selectionStart() + plain.length();
        text = text.substring(0, selectionStart()) + plain + text.substring(selectionEnd());
        select(end, end);
    }

    void strike(InputEvent.Struck struck) {
        boolean extending = struck.modifier() == InputEvent.Modifier.SHIFT;
        boolean collapsing = caret != anchor && !extending;
        switch (struck.key()) {
            case LEFT -> moveTo(collapsing ? selectionStart() : beside(-1), extending);
            case RIGHT -> moveTo(collapsing ? selectionEnd() : beside(1), extending);
            case HOME -> moveTo(0, extending);
            case END -> moveTo(text.length(), extending);
            case BACKSPACE -> delete(-1);
            case DELETE -> delete(1);
            default -> {}
        }
    }

    private int beside(int step) {
        return (step < 0 ? caret == 0 : caret == text.length()) ? caret : text.offsetByCodePoints(caret, step);
    }

    private void moveTo(int place, boolean extending) {
        select(extending ? anchor : place, place);
    }

    private void delete(int side) {
        caret = caret == anchor ? beside(side) : caret;
        insert("");
    }
}
