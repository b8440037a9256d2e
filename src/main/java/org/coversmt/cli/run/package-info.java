/** What a command line asks for, and the runs of a script or a system that it starts. */
@NullMarked
package org.coversmt.cli.run;

import org.jspecify.annotations.NullMarked;
