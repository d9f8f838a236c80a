// Where a plugin is compiled as one unit, this stands between its other parts and its element.
#define FAKEIMS_ELEMENT
