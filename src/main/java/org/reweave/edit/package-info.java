/**
 * The editor, as far as it needs no window. Internal.
 *
 * <p>{@code Editor} opens a {@code Session}, and puts each {@code Prompt} and {@code Message} up for the window in
 * {@code ui} to draw. A session joins a {@code document} to its {@code Clip}, to the pictures of {@code preview} and to
 * the tracking of {@code track}. {@code Work} saves it, {@code Exporting} renders it, and {@code Recovery} keeps what
 * is unsaved.
 *
 * <p>One thread owns all of it, and calls {@code Editor.update} whenever other threads have results to hand in.
 */
@NullMarked
package org.reweave.edit;

import org.jspecify.annotations.NullMarked;
