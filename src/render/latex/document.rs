//! What stands round the body of a document.

use super::math::with_greek_apart;

/// Whoever defines one of these first, as in the preamble of their own notes, decides how it looks.
const MACROS: &str = r"\providecommand{\hmlambda}{\lambda}
\providecommand{\hmto}{\rightarrow}
\providecommand{\hmtimes}{\times}
\providecommand{\hmname}[1]{\mathit{#1}}
\providecommand{\hmkeyword}[1]{\mathbf{#1}}
\providecommand{\hmtype}[1]{\mathsf{#1}}
\providecommand{\hmrule}[1]{{\footnotesize\textsc{#1}}}
% Shrinks a tree that is wider than the page.
\providecommand{\hmfit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
% A heading that is not left alone at the foot of a page.
\providecommand{\hmheading}[1]{\par\ifdim\dimexpr\pagegoal-\pagetotal<8\baselineskip\newpage\fi\subsection*{#1}}
";
const PACKAGES: &str = "array,bussproofs,graphicx,longtable";
const LAYOUT: &str = r"\setlength{\parindent}{0pt}\setlength{\parskip}{6pt}\renewcommand{\arraystretch}{1.3}\raggedright\frenchspacing";
const BEGIN: &str = "\\begin{document}\n";
const END: &str = "\\end{document}\n";

pub fn document(body: &str, is_landscape: bool) -> String {
    let turn = if is_landscape { ",landscape" } else { "" };
    let start = format!(
        "\\documentclass{{article}}\n\\usepackage[margin=18mm{turn}]{{geometry}}\n\\usepackage{{{PACKAGES}}}\n"
    );
    format!("{start}{MACROS}{BEGIN}{LAYOUT}\n{}{END}", with_greek_apart(body, false))
}

/// One of hm's LaTeX documents without its preamble, for `\input`. It changes nothing outside itself.
pub fn latex_fragment(document: &str) -> String {
    let body = document.split_once(BEGIN).map_or(document, |(_, body)| body);
    let body = body.strip_suffix(END).unwrap_or(body);
    format!(
        "% This needs the packages {}.\n\\begingroup\n{MACROS}{body}\\par\\endgroup\n",
        PACKAGES.replace(',', ", ")
    )
}
