// A first program against the sample, with no cast and no type of its own: it compiles only if the document says all that it uses.
import assert from "node:assert/strict";
import createClient from "openapi-fetch";
import type { paths } from "./api.js";

const client = createClient<paths>({ baseUrl: process.argv[2] });

function expectStatus(response: Response, status: number, step: string) {
    assert.equal(response.status, status, `${step}: expected ${status}, but got ${response.status}`);
    console.log(`${status} ${step}`);
}

const created = await client.POST("/objects", { body: { name: "Rex", age: 3, toy: "ball" } });
expectStatus(created.response, 201, "create");
assert.ok(created.data);
const id: string = created.data.id;
const firstTag = created.response.headers.get("ETag");
assert.ok(firstTag);

const patch = (tag: string) => client.PATCH("/objects/{id}", {
    params: { path: { id }, header: { "If-Match": tag } },
    headers: { "Content-Type": "application/merge-patch+json" },
    body: { age: 4, toy: null },
});

const patched = await patch(firstTag);
expectStatus(patched.response, 200, "patch with If-Match");
assert.deepEqual(patched.data?.data, { name: "Rex", age: 4 });
const secondTag = patched.response.headers.get("ETag");
assert.ok(secondTag);
assert.notEqual(secondTag, firstTag);

const stale = await patch(firstTag);
expectStatus(stale.response, 412, "patch with the old tag");
assert.equal(stale.error?.status, 412);

// The types allow no bad body, so this one is cut short on its way out.
const refused = await client.POST("/objects", { body: { name: "Rex" }, bodySerializer: body => JSON.stringify(body).slice(0, -1) });
expectStatus(refused.response, 400, "create from broken JSON");
assert.ok(refused.error && "invalid" in refused.error);
const fault = refused.error.invalid?.[0];
assert.ok(fault);
assert.equal(fault.in, "body");
assert.match(fault.detail, /JSON/);
assert.equal(refused.error.title, "Bad Request");

const missing = await client.GET("/objects/{id}", { params: { path: { id: "nobody" } } });
expectStatus(missing.response, 404, "read what is not there");
assert.equal(missing.error?.status, 404);
assert.match(missing.error.detail ?? "", /nobody/);
