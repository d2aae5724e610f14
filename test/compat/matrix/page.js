// Runs in Chromium before the bundle that it names in its address, and posts what happened to the server.
const violations = [];
addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));

/** Also flushes the violations: they arrive in order, so the one caused here comes last. */
function evalIsBlocked() {
  return new Promise((resolve) => {
    addEventListener('securitypolicyviolation', (event) => event.sourceFile.endsWith('/page.js') && resolve(true));
    try {
      // oxlint-disable-next-line no-eval -- proves that the policy is in force
      (0, eval)('0');
      resolve(false);
    } catch {
      // The listener answers.
    }
  });
}

const id = new URLSearchParams(location.search).get('id');
let result;
try {
  const report = await (await import(`/bundle.js?id=${id}`)).report;
  result = { report, evalIsBlocked: await evalIsBlocked(), violations: violations.slice(0, -1) };
} catch (error) {
  result = { error: String(error) };
}
const response = await fetch(`/result?id=${id}`, { method: 'POST', body: JSON.stringify(result) });
// The server answers once it has another bundle. A new page gives that one a new realm.
location.assign(await response.text());
