// The components that every visit needs. They come with the page, and `page_script` finds them by these names.
import {downloads} from "./downloads.js";
import {explore} from "./explore.js";
import {form} from "./forms/form.js";
import {storage} from "./storage.js";

export const components = {downloads, explore, form, storage};
