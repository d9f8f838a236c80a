#pragma once

// Each header of an element includes this file. So an observer or a decoder cannot include one,
// not even by a relative path.
#ifndef FAKEIMS_ELEMENT
#error "only an element may include the headers of an element"
#endif
