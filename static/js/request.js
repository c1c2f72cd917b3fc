// fetch for page scripts: it carries the CSRF token, and says so on the page when it fails.

export async function request(url, fields) {
  const headers = JSON.parse(document.body.getAttribute("hx-headers"));
  const options = fields ? { method: "POST", headers, body: new URLSearchParams(fields) } : {};
  const response = await fetch(url, options).catch(() => null);
  // Only the login page redirects these requests.
  if (response?.redirected) location.reload();
  const answered = Boolean(response?.ok) && !response.redirected;
  document.getElementById("connection-lost").hidden = answered;
  return answered ? response : null;
}
