/** Work beside the editor's thread, with progress and cancel, and what it tells the user. Internal. */
@NullMarked
package org.reweave.edit.task;

import org.jspecify.annotations.NullMarked;
