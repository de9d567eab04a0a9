// The README as the page of the extension and of the npm package, for someone who has not cloned anything.

const FOR_A_CLONE = /<!-- for a clone -->.*?<!-- end -->\n\n?/gs;
const RELATIVE_LINK = /(!?)\[([^\]]*)\]\((?!\w+:|#)([^)#]+)([^)]*)\)/g;
const TABLE_OF_IMAGES = /^(?:\|.*\n){2}\| !\[[^\]]*\]\((?!https:).*\n\n/gm;
const IMAGE = /^!\[[^\]]*\]\((?!https:).*\n\n/gm;

/**
 * `address` has the bases of links and of images. The page shows only images with an `https` address, not even
 * `data:` ones, so without it they go, and links become text.
 */
export function pageOf(readme, address) {
  const page = readme.replace(FOR_A_CLONE, "");
  if (address)
    return page.replace(
      RELATIVE_LINK,
      (_, image, text, path, anchor) => `${image}[${text}](${image ? address.images : address.links}/${path}${anchor})`,
    );
  return page
    .replace(TABLE_OF_IMAGES, "")
    .replace(IMAGE, "")
    .replace(RELATIVE_LINK, (_, _image, text, path) => `${text} (\`${path}\`)`);
}
