/* Tells the formats apart. The content decides, and the extension breaks ties. */
#ifndef READ_DETECT_H
#define READ_DETECT_H

#include "scheme/draft.h"

/* Tells the format from the content and the label's extension, and runs its reader. */
bool read_any(Reading *reading);

#endif
