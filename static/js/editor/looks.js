// What the toolbar knows of the ward's shifts and roles.

const editor = document.getElementById("editor");
const byCode = (selector, key) =>
  new Map([...editor.querySelectorAll(selector)].map(({ dataset }) => [dataset[key], dataset]));

const shifts = byCode("[data-tool=set]", "shift");
const roles = byCode("[data-tool=role]", "role");

export const looks = {
  codes: [...shifts.keys()],
  colourOf: (shift) => shifts.get(shift)?.colour ?? "grey",
  isOtherDuty: (shift) => shifts.get(shift)?.otherDuty !== undefined,
  tagOf: (role) => roles.get(role)?.tag ?? "",
  isInCharge: (role) => roles.get(role)?.inCharge !== undefined,
};
