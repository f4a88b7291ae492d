import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { builtInRules } from "../rules";
import { fix, lint, RuleTester } from "../src";
import { DEBIAN, FROM, marked } from "./support/text";

test.each(builtInRules.map((rule) => [rule.id, rule]))("the examples of %s hold", (_, rule) => {
  expect(rule.examples).toBeDefined();
  new RuleTester().run(rule);
});

test("every rule file is registered, and supersedes only rules that exist", () => {
  const root = join(__dirname, "..", "rules");
  for (const category of new Set(builtInRules.map((rule) => rule.category))) {
    const index = readFileSync(join(root, category, "index.ts"), "utf8");
    const files = readdirSync(join(root, category)).filter((name) => name !== "index.ts");
    expect(files.filter((name) => !index.includes(`"./${name.slice(0, -3)}"`))).toEqual([]);
  }
  const ids = builtInRules.map((rule) => rule.id);
  expect(builtInRules.flatMap((rule) => rule.supersedes ?? []).filter((id) => !ids.includes(id))).toEqual([]);
});

const whole = (text) => `${/^(?:FROM|ARG|# )/.test(text) ? "" : FROM}${text}\n`;

/** For each rule: a text, and the words that it marks there. */
const CASES = {
  "json-in-single-quotes": [["RUN [ -d '/a' ]"], ["RUN [ 'a' = \"$A\" ] || b"], ["COPY ['a', '/b']", "['a', '/b']"]],
  "invalid-json-form": [
    ['RUN [ "$A" ] && b'],
    ["COPY [a-z]*.txt /b/"],
    ["CMD [npm, start]", "[npm, start]"],
    ["CMD [“a”]", "[“a”]"],
    ['CMD [ "a" "b" ]', '[ "a" "b" ]'],
  ],
  "inline-comment": [
    ["RUN a # b"],
    ["ENV C #fff"],
    ['LABEL a="b # c"'],
    ["ENV A=1 # b \\\n  C=2", "# b "],
    ['CMD ["a"] #b', "#b"],
    ["HEALTHCHECK NONE # b", "# b"],
  ],
  "misplaced-directive": [
    ["# syntax = the rules of a language\nFROM a"],
    ["# a\n# check=error=true\nFROM a", "# check=error=true"],
    ["# a\n# check=skip=JSONArgsRecommended\nFROM a", "# check=skip=JSONArgsRecommended"],
    ["# a\n# check=skip=FromAsCasing\nFROM a as b"],
    ["FROM a\n# check=skip=JSONArgsRecommended\nCMD b"],
  ],
  "heredoc-swallows-instructions": [
    ["RUN <<E\na\nUSER b\nRUN <<E\nc\nE", "USER b"],
    ["RUN psql <<E\nSELECT a\nFROM b\nE"],
  ],
  "continuation-swallows-instruction": [
    ["run a \\\n\nuser b", "user b"],
    ["run a && \\\nenv B=1 c"],
    ['RUN psql -c "SELECT a \\\n  FROM b"'],
    ["RUN a \\\n    USER b", "USER b"],
    ["ENV A=1 \\\n  USER=b"],
  ],
  "comment-swallows-command": [["RUN a `# b` \\\n  c"], ["RUN a \\\n  b # c"], ["RUN a && # b \\\n  c", "# b "]],
  "variable-in-exec-form": [
    ['CMD ["a", "$b", "${c}", "${d.e}"]', "${c}"],
    ['CMD ["awk", "$NF"]'],
    ['ENTRYPOINT ["sh", "-c"]\nCMD ["a $HOME"]'],
    ['CMD ["node", "a.js", "${PORT}"]', "${PORT}"],
  ],
  "operator-in-exec-form": [
    ['RUN ["find", "-exec", "a", ";"]'],
    ['RUN ["a", ">", "b"]', ">"],
    ['CMD ["a && b"]', "a && b"],
    ['RUN ["pip", "install", ">=1", "2>/dev/null"]', "2>/dev/null"],
    ['ENTRYPOINT ["run"]\nCMD ["a && b"]'],
  ],
  "arg-out-of-scope": [
    ["ARG NODE_VERSION=22\nFROM node:$NODE_VERSION\nRUN a $NODE_VERSION"],
    ["ARG VERSION=1\nFROM alpine:3\nRUN . /etc/os-release && a $VERSION"],
    ["ARG T\nFROM alpine:3\nRUN --mount=type=secret,id=t,env=T a $T"],
    ["FROM a:1\nARG V=1\nFROM b:1\nRUN c $V $V", "$V"],
  ],
  "arg-at-runtime": [["FROM a:1\nENV V=1\nARG V\nCMD a $V"], ['FROM a:1\nARG V\nCMD ["sh", "-c", "a $V"]', "$V"]],
  "ignored-exit-status": [
    ["RUN a || true; b"],
    ["RUN echo a; b"],
    ["RUN a; test $? = 2"],
    ["RUN <<E\n#!/bin/sh -e\na\nb\nE"],
    ["RUN <<E bash -e\na\nb\nE"],
    ["RUN <<E bash\na\nb\nE", "a"],
    ["RUN (set -e; a; b); c; d", "c"],
  ],
  "run-without-effect": [
    ["RUN . ./install.sh"],
    ["RUN export A=$(b > c)"],
    ["RUN set -e && cd /a", "set -e && cd /a"],
    ["RUN A=1", "A=1"],
  ],
  "crlf-in-script": [
    ["COPY <<E /a\nb\r\nE"],
    ["RUN python3 <<E\nb\r\nE"],
    ["COPY <<E /a\n#!/bin/sh\r\nE", "<<E"],
    ["RUN sh <<E\na\r\nE", "<<E"],
  ],
  "shell-syntax": [["RUN echo ( a", "("], ['RUN a "$(b &&)"', "&&"], ["FROM a/b\nRUN iex ((new-object a).b())"]],
  bashism: [
    ["RUN source a && [[ b ]] && echo -e c"],
    ["RUN cat <<< a", "<<< a"],
    [`${DEBIAN}RUN [ a == b ] && echo -e c && /bin/echo -e d`, "==", "-e"],
    [`${DEBIAN}RUN set -o pipefail && a`, "pipefail"],
    ["FROM debian:13\nRUN set -o pipefail && a"],
    [`${DEBIAN}RUN ln -sf bash /bin/sh\nRUN source a && b`],
    ["FROM example.com/a\nRUN source a && b"],
  ],
  "stale-package-index": [
    [`${DEBIAN}RUN apt-get install -y a`, "apt-get install"],
    [`${DEBIAN}RUN ./setup.sh && apt-get install -y a`],
    ["RUN apk update\nRUN apk add a", "apk add"],
    ["RUN apk update\nRUN apk add --no-cache a"],
  ],
  "removed-in-later-layer": [
    ["WORKDIR /a\nCOPY b.zip c.zip ./\nRUN rm b.zip c.zip", "b.zip"],
    ["RUN wget -O /t/a.tgz u\nRUN rm -r /t/*", "/t/*"],
    ["ADD a.tar.gz /t/\nRUN rm -f /t/a.tar.gz"],
    ["RUN wget -q https://example.com/a.tgz\nRUN rm a.tgz", "a.tgz"],
    ["RUN curl -fLO https://example.com/a.tgz\nRUN rm /a.tgz", "/a.tgz"],
    ["RUN curl https://example.com/a.tgz | tar -x\nRUN rm a.tgz"],
    ["RUN git clone -b v1 https://example.com/a.git\nRUN rm -rf a", "a"],
    ["RUN wget -P /b https://example.com/a.tgz\nRUN rm a.tgz"],
  ],
  "copy-before-install": [
    ["COPY . .\nRUN npm install -g a"],
    ["COPY . .\nRUN pip install -r r.txt", "pip install -r r.txt"],
  ],
  "wrong-package-manager": [
    ["RUN apk add a || apt-get install a"],
    ["RUN sudo yum install a", "yum"],
    ["ARG B=alpine\nFROM $B AS deb\nRUN apt-get update\nFROM scratch"],
  ],
  "run-without-shell": [
    ["FROM scratch\nCOPY bin/app /\nCMD /app -v", "/app -v"],
    ["FROM scratch\nCOPY rootfs /\nCMD /app -v"],
    ["FROM gcr.io/distroless/static\nCOPY a /a\nCMD /a", "/a"],
    ["FROM scratch\nCOPY sh /bin/sh\nRUN a"],
  ],
  "pipe-to-shell": [
    ["RUN wget -O- u | sudo bash -s -- -y", "wget -O- u | sudo bash -s -- -y"],
    ['RUN sh -c "$(curl u)"', "$(curl u)"],
    ["RUN curl u | python3 -m json.tool"],
    ["RUN curl u | sh filter.sh"],
  ],
  "tls-verification-off": [
    ["RUN curl -o -k u"],
    ["RUN git -c http.sslVerify=false clone u", "http.sslVerify=false"],
    ["RUN npm config set strict-ssl false", "strict-ssl"],
    ["ENV NODE_TLS_REJECT_UNAUTHORIZED=0", "NODE_TLS_REJECT_UNAUTHORIZED=0"],
  ],
  "hard-coded-secret": [["RUN a https://u:password@h/"], [`ENV T=ghp_${"a1".repeat(18)}`, `ghp_${"a1".repeat(18)}`]],
  "copy-to-non-directory": [["COPY --chown app a /b"], ["COPY --link a b /c", "/c"]],
  "world-writable": [
    ["RUN chmod -R a+rwx /a", "a+rwx"],
    ["COPY --chmod=0666 a b", "0666"],
    ["RUN chmod g+w,o-w /a"],
    ["RUN find /a -perm 777 -exec chmod 666 {} +", "666"],
    ["RUN mkdir -p --mode=777 /a && install -m 755 b /c", "--mode=777"],
  ],
  "undefined-variable": [
    ["FROM example.com/a\nENV A=$B LD=/a:$LD\nENV LD=/b:$LD"],
    ["FROM example.com/a\nENV PYTHON2_HOME=/a\nENV B=$PYTHON3_HOME"],
    ["FROM scratch\nCOPY $A /", "$A"],
    ["ENV PATH=$PAHT:/a", "$PAHT"],
    ["COPY a-$TARGETARCH /", "$TARGETARCH"],
    ["COPY $A /\nARG A", "$A"],
  ],
  "env-self-reference": [["FROM a\nARG V\nENV V=$V W=$V"], ["FROM a\nENV V=${V:-1} W=${V:-1}"], ["ENV V=1 W=$V", "$V"]],
  "spaced-assignment": [["ENV A= B=1"], ["ENV A = 1", "A = 1"], ['LABEL a= "b"', 'a= "b"']],
  "ignored-cmd": [['ENTRYPOINT a "$@"\nCMD ["b"]'], ['FROM a AS b\nENTRYPOINT c\nFROM b\nCMD ["d"]', 'CMD ["d"]']],
  "relative-workdir": [
    ["FROM a\nWORKDIR $HOME"],
    ["FROM a\nWORKDIR C:\\\\a"],
    ["WORKDIR /a\nWORKDIR b"],
    ["WORKDIR ~/a", "~/a"],
  ],
  "untagged-image": [["ARG K=a\nFROM builder-$K"], ["FROM a:1 AS b\nFROM b"], ["FROM host:5000/a", "host:5000/a"]],
  "unused-stage": [
    ["FROM a AS test\nFROM b"],
    ["ARG K=a\nFROM x AS os-a\nFROM y AS os-b\nFROM os-$K"],
    ["FROM a\nFROM b", "FROM a"],
  ],
  "unused-arg": [["FROM a\nARG DEBIAN_FRONTEND=x\nRUN b"], ["FROM a\nRUN b\nARG C", "C"]],
  "apt-lists-left": [
    ["RUN apt-get update && rm -rf /var/lib/{apt,dpkg}"],
    ["RUN apt-get update && apt-get dist-clean"],
    ["RUN --mount=type=cache,dst=/var/lib/apt apt-get update"],
    ["FROM a AS b\nRUN apt-get update\nFROM c\nCOPY --from=b d e"],
    ["RUN rm -rf /var/lib/apt/lists/* && apt-get update", "apt-get update"],
  ],
  "apk-cache-left": [["RUN apk add --no-network a"], ["RUN apk add a && rm /var/cache/apk/*"]],
  "pip-cache-left": [
    ["ENV PIP_NO_CACHE_DIR=1\nRUN pip install a"],
    ["RUN pip install a && rm -r ~/.cache"],
    ["RUN python3 -m pip install a", "python3 -m pip install"],
  ],
  "apt-assume-yes": [
    ["RUN yes | apt-get install a"],
    ["RUN apt-get -qq install a"],
    ["RUN apt-get -t y install a", "apt-get -t y install"],
  ],
  "pip-pin-versions": [["RUN pip install -i https://e.com/s a==1 ./b"], ["RUN pip install a==1 b", "b"]],
  "unquoted-variable": [['ENV A=b\nRUN c $A "$D"; e=$F; for i in 1 2; do g $i; done'], ['ENV A="b c"\nRUN d $A', "$A"]],
  "unquoted-substitution": [["RUN make -j$(nproc)"], ["RUN a $(b)", "$(b)"]],
};

describe.each(Object.entries(CASES))("%s", (id, cases) => {
  test.each(cases.map(([text, ...words]) => [text, words]))("%j", (text, words) => {
    const found = marked(whole(text), { preset: "all" }).filter((each) => each.startsWith(`${id}: `));
    expect(found).toEqual(words.map((word) => `${id}: ${word}`));
  });
});

test.each([
  ["CMD ['a']", "json-in-single-quotes"],
  ['CMD ["a"] # b', "inline-comment"],
  ["LABEL a = b", "spaced-assignment"],
  ["ENV A=1 B=$A", "env-self-reference"],
  ["RUN a && # b \\\n  c", "comment-swallows-command"],
  ["RUN a &&\n  b", "unknown-instruction"],
])("%j is one problem, with one finding", (text, id) =>
  expect(lint(whole(text)).map(({ ruleId }) => ruleId)).toEqual([id]),
);

describe("safe fixes", () => {
  test.each([
    ['MAINTAINER A "B" $c \\d', 'LABEL org.opencontainers.image.authors="A \\"B\\" \\$c \\\\d"'],
    ["ENV A b", "ENV A=b"],
    ['ENV A "b c"', 'ENV A="b c"'],
    ["ENV A $PATH:/b  c", 'ENV A="$PATH:/b  c"'],
    ["ENV A 'x \"y' $PATH'z' \\w", 'ENV A="x \\"y ${PATH}z w"'],
    ["ENV A b \\\n  c", 'ENV A="b \\\n  c"'],
    ["CMD ['a', \\\n    # b\n    'it\\'s']", 'CMD ["a", \\\n    # b\n    "it\'s"]'],
    ['CMD ["C:\\app\\run.exe" "a",]', 'CMD ["C:\\\\app\\\\run.exe", "a"]'],
    ["RUN a \\ # b\n    && c", "# b\nRUN a \\\n    && c"],
    ["RUN <<E\n  E\nRUN <<E\n  E\nuser a", "RUN <<E\nE\nRUN <<E\nE\nUSER a"],
  ])("%j", (text, fixed) => expect(fix(`${FROM}${text}\n`).text).toBe(`${FROM}${fixed}\n`));

  test.each([
    'CMD ["a"]\nCMD b',
    "RUN apt-get install a",
    "ENV A 1 B=2",
    "ENV A=1 \\\n\ufeff#",
    "ENV A \\\n    # why\n    b",
    "# dflint-disable-next-line deprecated-maintainer\nMAINTAINER a",
    "RUN <<E\n  cat <<E\n  E\n  E\nmaintainer a",
    "ENV A='x\ny\nenv b c\nz'",
  ])("leave %j", (text) => expect(fix(`${FROM}${text}\n`).text).toBe(`${FROM}${text}\n`));

  test("a comment that would become a directive is not moved", () =>
    expect(fix("FROM a # escape=`\n").text).toBe("FROM a # escape=`\n"));

  test("a fix that adds a build error is dropped, and the others are applied", () => {
    const check = ({ file, report }) =>
      file.all("USER").forEach(({ name }) =>
        report(name, {
          message: "m",
          fix: { safe: true, edits: [{ start: name.start, end: name.end, text: "EXPOSE" }] },
        }),
      );
    const plugins = [{ name: "p", rules: [{ id: "r", category: "style", summary: "s", check }] }];
    expect(fix(whole("USER a\nENV B c"), { plugins }).text).toBe(whole("USER a\nENV B=c"));
  });
});
