#include "unit/read/read_support.hpp"

namespace racetrack::reading {

TEST_CASE("the message for a name that is not defined", "[read]") {
  CHECK(messages("Server = c?a\ns[Sever] || c[Client]") ==
        "2:3 error undefined-name: `Sever` is not defined; did you mean `Server`?\n"
        "s[Sever] || c[Client]\n"
        "  ^^^^^\n"
        "2:15 error undefined-name: `Client` is not defined; add an equation `Client = …`\n"
        "s[Sever] || c[Client]\n"
        "              ^^^^^^\n");
}

TEST_CASE("the message for a name defined twice or by itself", "[read]") {
  CHECK(messages("X = Y\nY = X\nX = 0\nEnd = 0\np[X]") ==
        "2:5 error unguarded: `X` is defined by itself with no communication in between; a recursion must "
        "pass through an input or an output\n"
        "Y = X\n"
        "    ^\n"
        "3:1 error duplicate-name: `X` is defined twice; rename or remove one equation\n"
        "X = 0\n"
        "^\n"
        "4:1 error reserved-name: `End` means finished, so it cannot name an equation; choose another name\n"
        "End = 0\n"
        "^^^\n");
}

TEST_CASE("the message for a term of the wrong sort", "[read]") {
  CHECK(messages("G = p!q.a; P\nP = q!a\nG |- p[G] || P") ==
        "1:12 error wrong-sort: `P` is a process, but a global type belongs here; a type names the player "
        "too, as in `p!q.l; G`\n"
        "G = p!q.a; P\n"
        "           ^\n"
        "3:8 error wrong-sort: `G` is a global type, but a process belongs here; a process names only its "
        "peer, as in `q!l; P`\n"
        "G |- p[G] || P\n"
        "       ^\n"
        "3:14 error wrong-sort: `P` is a process, but a network belongs here; give it a participant, as in "
        "`p[P]`\n"
        "G |- p[G] || P\n"
        "             ^\n");
  CHECK(messages("p!q.a + p!q.b |- p[0]") ==
        "1:1 error wrong-sort: a global type has no `+`; write its choice with braces, as in `p!{q.a; G1, "
        "q.b; G2}`\n"
        "p!q.a + p!q.b |- p[0]\n"
        "^^^^^^^^^^^^^\n");
}

TEST_CASE("the message for a choice that is none", "[read]") {
  CHECK(messages("A = q!a\np[q!a + q?b + 0 + A]") ==
        "2:15 error finished-summand: a finished process cannot be a branch of a choice; every branch starts "
        "with an input or an output\n"
        "p[q!a + q?b + 0 + A]\n"
        "              ^\n"
        "2:19 error duplicate-branch: the branch `q!a` is in this choice twice; branches with one peer need "
        "different labels\n"
        "p[q!a + q?b + 0 + A]\n"
        "                  ^\n");
}

TEST_CASE("the message for a participant twice, and a message to oneself", "[read]") {
  CHECK(messages("S = c!a; d?b\nc!c.l |- c[S] || d[S] || c[0] || <d,l,d>") ==
        "1:5 error self-message: self message: `c` sends a message to itself; the peer must be another "
        "participant\n"
        "S = c!a; d?b\n"
        "    ^^^\n"
        "1:10 error self-message: self message: `d` waits for a message from itself; the peer must be "
        "another participant\n"
        "S = c!a; d?b\n"
        "         ^^^\n"
        "2:1 error self-message: self message: `c` sends a message to itself; the peer must be another "
        "participant\n"
        "c!c.l |- c[S] || d[S] || c[0] || <d,l,d>\n"
        "^^^^^\n"
        "2:26 error duplicate-participant: `c` is in the network twice; rename or remove one\n"
        "c!c.l |- c[S] || d[S] || c[0] || <d,l,d>\n"
        "                         ^\n"
        "2:34 error self-message: self message: `d` sends a message to itself; the peer must be another "
        "participant\n"
        "c!c.l |- c[S] || d[S] || c[0] || <d,l,d>\n"
        "                                 ^^^^^^^\n");
}

TEST_CASE("the message for no session, or two", "[read]") {
  CHECK(messages("P = q!a") ==
        "1:1 error no-session: there is no session here; add a network such as `p[q!l] || q[p?l]`\n"
        "P = q!a\n"
        "^\n");
  CHECK(messages("p[0]\nq[0]") ==
        "2:1 error two-sessions: this is a second session, and a document holds one; remove it, or join the "
        "two with `||`\n"
        "q[0]\n"
        "^^^^\n");
  CHECK(messages("N = p[0]\nK = q[0]") ==
        "2:1 error two-sessions: `N` and `K` are both networks, and a document holds one session; write the "
        "name of the one you mean on a line of its own\n"
        "K = q[0]\n"
        "^\n");
  CHECK(messages("G = p!q.a\nH = p!q.b\np[0]") ==
        "2:1 error ambiguous-type: there are several global types; say which one you mean, for example with "
        "`G |-` before the network\n"
        "H = p!q.b\n"
        "^\n");
  CHECK(messages("p[0]\n(q!a)") ==
        "2:1 error stray-term: this process is part of no session; give it a participant, as in `p[…]`, or a "
        "name, as in `P = …`\n"
        "(q!a)\n"
        "^^^^^\n");
}

TEST_CASE("the message for brackets and comments left open", "[read]") {
  CHECK(messages("P = q!a; (q!b + q!c\nQ = p?{a, b\np[P] || q⟦Q") ==
        "1:10 error unclosed-bracket: this `(` is never closed; add `)`\n"
        "P = q!a; (q!b + q!c\n"
        "         ^\n"
        "2:7 error unclosed-bracket: this `{` is never closed; add `}`\n"
        "Q = p?{a, b\n"
        "      ^\n"
        "3:10 error unclosed-bracket: this `⟦` is never closed; add `⟧`\n"
        "p[P] || q⟦Q\n"
        "         ^\n");
  CHECK(messages("p[q!a])") ==
        "1:7 error unopened-bracket: this `)` closes nothing; remove it\n"
        "p[q!a])\n"
        "      ^\n");
  CHECK(messages("p[0] /* note") ==
        "1:6 error unclosed-comment: this comment is never closed; end it with `*/`\n"
        "p[0] /* note\n"
        "     ^^\n");
}

TEST_CASE("the message for a sign that is missing or out of place", "[read]") {
  CHECK(messages("P = q!a q!b\nQ = p?;\nR = p?my-label\nM = <p,l>\np[0; q!a]") ==
        "1:9 error missing-semicolon: a `;` is missing before this, or else a `+`\n"
        "P = q!a q!b\n"
        "        ^\n"
        "2:6 error syntax: after `?`, expected a label\n"
        "Q = p?;\n"
        "     ^\n"
        "3:9 error unexpected-character: `-` cannot be part of a name, which has letters, digits, `_` and "
        "primes\n"
        "R = p?my-label\n"
        "        ^\n"
        "4:9 error syntax: expected a message written `<sender,label,receiver>`, but found `>`\n"
        "M = <p,l>\n"
        "        ^\n"
        "5:4 error sequence-after-choice: there is no sequencing after `0`; `;` follows a communication, a "
        "name, or a process or type in brackets\n"
        "p[0; q!a]\n"
        "   ^\n");
  CHECK(messages("G = p!q.l; G\n|- p[0]") ==
        "2:1 error syntax: an equation cannot stand before `|-`; start the judgement on a line of its own, "
        "as in `G |- …`\n"
        "|- p[0]\n"
        "^^\n");
}

TEST_CASE("the message for text from a paper", "[read]") {
  CHECK(messages("p[q!l]\n′ || q[0]") ==
        "2:1 error stray-prime: this prime follows no name; a PDF reader may have lifted it out of its line, "
        "so put it back after the name that it belongs to\n"
        "′ || q[0]\n"
        "^\n");
  CHECK(
      messages("Example 1.1 (Race)\np[0] (∗)") ==
      "1:1 error prose: this looks like prose and not like part of a session; comment it out, or delete it\n"
      "Example 1.1 (Race)\n"
      "^^^^^^^^^^^^^^^^^^\n"
      "2:6 error prose: this looks like prose and not like part of a session; comment it out, or delete it\n"
      "p[0] (∗)\n"
      "     ^^^\n");
  CHECK(messages("p[q!`0] k q[0]") ==
        "1:5 error lost-symbols: this PDF lost its symbols when it was copied: a backtick stands for `l`, "
        "`0` for a prime, `k` for `||`, and `h…i` for `<…>`\n"
        "p[q!`0] k q[0]\n"
        "    ^\n");
  CHECK(messages("\\pP{p}{P} \\parN \\pP{q}{Q}") ==
        "1:1 error latex-source: this looks like LaTeX source, but `\\pP` is not a command that is known "
        "here; paste its `\\newcommand` above it, or write it out\n"
        "\\pP{p}{P} \\parN \\pP{q}{Q}\n"
        "^^^\n");
}

TEST_CASE("the message for the notation of other calculi", "[read]") {
  CHECK(messages("p[rec X. q!l.X]") ==
        "1:3 error rec-binder: `rec X.` and `μX.` belong to other calculi; write recursion as an equation, "
        "as in `X = q!l; X`\n"
        "p[rec X. q!l.X]\n"
        "  ^^^^^^\n"
        "1:13 error dot-for-semicolon: a dot after a communication belongs to other calculi; write `;`, as "
        "in `q!l; P`\n"
        "p[rec X. q!l.X]\n"
        "            ^\n");
  CHECK(codes("p->q:a. p!q.b. q->p:c") == "dot-for-semicolon");
  CHECK(codes("p->q") == "syntax");
  CHECK(codes("p->{q; a}") == "syntax");
  CHECK(codes("p->p:a") == "self-message");
  CHECK(codes("p->q:{a, a}") == "duplicate-branch");
  CHECK(codes("G = p->q:a q->p:b") == "missing-semicolon");
}

TEST_CASE("the message for a peer that is absent, and an equation that is unused", "[read]") {
  CHECK(messages("U = q!a\nclient[servr!a; z!b; gone?c] || server[0] || <gone,c,client>") ==
        "1:1 warning unused-equation: `U` is never used by the session or its type\n"
        "U = q!a\n"
        "^\n"
        "2:8 warning unknown-peer: `servr` is not in the network; did you mean `server`?\n"
        "client[servr!a; z!b; gone?c] || server[0] || <gone,c,client>\n"
        "       ^^^^^^^\n"
        "2:17 warning unknown-peer: `z` is not in the network, so it never acts\n"
        "client[servr!a; z!b; gone?c] || server[0] || <gone,c,client>\n"
        "                ^^^\n");
}

TEST_CASE("a mistake causes no second error", "[read]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"P = q!; Q\nQ = q!a\np[P]", "syntax"},
      {"P = q!a\np[P || q[0]", "unclosed-bracket"},
      {"p[X] || q[X] || r[p!a; X]", "undefined-name"},
      {"A = q!a + q!a\np[A + q!b]", "duplicate-branch"},
      {"A = q!a + q!b\np[A + A]", "duplicate-branch"},
      {"A = q!a; q?b + q?c\np[A + q!c]", "mixed-choice"},
      {"X = X + q!a\np[X]", "unguarded"},
      {"M = <p,l,q>.M\np[0] || M", "unguarded"},
      {"p[q!l.P]", "dot-for-semicolon"},
      {"N = p[0]\nN || N", "duplicate-participant"},
      {"G = p!q.a\n  q?p.a\np[0]", "missing-semicolon"},
      {"G = p!q.a; q?p.a G\np[0]", "missing-semicolon"},
      {"G = p!q.a\nG\np[0]", "stray-term"},
      {"p[0]\n<p,l,q>", "stray-term"},
      {"End |- ∅", "no-session"},
      {"// nothing", "no-session"},
  }));
  INFO(text);
  CHECK(codes(text) == expected);
}

TEST_CASE("a mistake hides no other", "[read]") {
  CHECK(codes("P = q!a.P\nQ = p?a; Qq\np[P] || q[Q] || r[qq!z") ==
        "dot-for-semicolon undefined-name unclosed-bracket");
}

TEST_CASE("a process shared by participants is no message to oneself unless one of them reaches it",
          "[read]") {
  CHECK(codes("S = c!a  T = s!a  s[S] || t[S] || c[T] || d[T]").empty());
  CHECK(codes("S = c!a  s[S] || t[S] || c[s!a; s!b; S]") == "self-message");
  CHECK(codes("U = p!a  p[0]") == "unused-equation");
}

TEST_CASE("diagnostics stop at a number that a person can use", "[read]") {
  CHECK(codes(repeated("P = !\n", 1000)) == repeated("syntax ", 50) + "too-many-errors");
  std::string unused;
  for (int i = 0; i < 1000; ++i) unused += "P" + std::to_string(i) + " = 0\n";
  CHECK(codes(unused + "p[0]") == repeated("unused-equation ", 50) + "too-many-warnings");
}

TEST_CASE("a fix gives the text that was meant", "[read]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"p[q!a q!b]", "p[q!a; q!b]"},
      {"Server = 0  s[server]", "Server = 0  s[Server]"},
      {"P = q!a q!b  p[P]", "P = q!a; q!b  p[P]"},
      {"P = q!a.Q  Q = q?b(Int).q!c.P  p[P] || q[p?a.0]",
       "P = q!a; Q  Q = q?b(Int); q!c; P  p[P] || q[p?a; 0]"},
      {"P = 0  p[q!{a.P, b.end}]", "P = 0  p[q!{a; P, b; end}]"},
      {"G = p!q.a.q?p.a.G", "G = p!q.a; q?p.a; G"},
      {"p[rec X. q!l.X] || q[μX.p?l.X + p?m.μY.p?k.Y]",
       "p[X] || q[X_2]\nX = q!l; X\nY = p?k; Y\nX_2 = p?l; X_2 + p?m; Y\n"},
      {"P = q!l. A suitable network,\nsay, is\np[P]", "P = q!l. // A suitable network,\n// say, is\np[P]"},
      {"Let P = q!l  p[P]", "/* Let */ P = q!l  p[P]"},
      {"G = p!q.l (∗)\np[0]", "G = p!q.l // (∗)\np[0]"},
      {"• “A race”\np[0]", "// • “A race”\np[0]"},
      {"(2.1) p[0]", "/* (2.1) */ p[0]"},
      {"G ` p[[q!`00]]kq[[p?`1]] k hp, `0, qi·hp, a, qi where G = p!{q.`}",
       "G |- p[[q!l'']]|| q[[p?l1]] || <p, l', q>·<p, a, q> where G = p!{q.l}"},
  }));
  CHECK(fixed(text) == expected);
  CHECK(readText(expected).document);
}

TEST_CASE("each pasted case that fails has one error", "[read]") {
  const auto pasted = [](const char* name) { return contentOf(inProject("tests/cases/pasted") / name); };
  CHECK(codes(pasted("stray-prime.session")) == "stray-prime");
  CHECK(fixed(pasted("stray-prime.session")) == "no fix");
  CHECK(codes(pasted("with-prose.session")) == "prose");
  CHECK(terms(fixed(pasted("with-prose.session"))) == terms(pasted("where-and.session")));
  CHECK(codes(pasted("lost-symbols.session")) == "lost-symbols");
  CHECK(terms(fixed(pasted("lost-symbols.session"))) == "q[r!l'] || r[p?l; q?l' + q?l'; p?l'] || <p,l,r>\n");
}

}  // namespace racetrack::reading
