// What every visit needs. It comes with the page, and `page_script` finds the components by these names.
import {address} from "./address.js";
import {announceLoss, watchFirstConnection} from "./connection.js";
import {downloads} from "./downloads.js";
import {explore} from "./explore.js";
import {form} from "./forms/form.js";
import {storage} from "./storage.js";

export const components = {address, downloads, explore, form, storage};
export const connection = {announceLoss, watchFirstConnection};
