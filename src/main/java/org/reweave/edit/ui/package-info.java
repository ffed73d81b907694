/**
 * The editor's window. {@code EditorWindow} runs the loop, and shows the {@code StartPage} or a {@code Workspace}, with
 * {@code Banners} and a dialog over it. A workspace is a {@code Toolbar}, a {@code Stage} with the picture, an {@code
 * ItemPanel}, a {@code TransportBar} and a {@code Timeline}. {@code Shortcuts} lists the keys. Internal.
 */
@NullMarked
package org.reweave.edit.ui;

import org.jspecify.annotations.NullMarked;
