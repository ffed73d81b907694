/** Internal. The project: what a job is to remove, as plain records and as a stored file. */
@NullMarked
package org.reweave.project;

import org.jspecify.annotations.NullMarked;
