% Writes the Octave samples into the current folder: octave write.m
save_header_format_string("# Created by Octave");
X = [1 0.6 sqrt(0.5); 0 0.8i -sqrt(0.5)];
p = [0.5 0.3 0.2];
for k = 1:3
  cells{k} = X(:, k);
  pages(:, :, k) = X(:, k) * X(:, k)';
  records(k).rho = pages(:, :, k);
  records(k).p = p(k);
end
psi1 = X(:, 1); psi2 = X(:, 2); psi10 = X(:, 3);
S.rho1 = sparse(pages(:, :, 1)); S.rho2 = pages(:, :, 2); S.rho3 = pages(:, :, 3); S.priors = p';
title = "two lines\n# name: trap"; flags = sparse([true false]); n = int32(3); range = 1:7;
U = eye(2)(:, [2 1]); H = diag([1 -1]); scale = 2; f = @(x) scale * x;
short = single(X);
for format = {"-v7", "-text"}
  kind = format{1};
  save(kind, ["states-columns" kind ".mat"], "X", "p", "U", "title", "flags", "n", "range");
  save(kind, ["states-cells" kind ".mat"], "cells", "p");
  save(kind, ["states-pages" kind ".mat"], "pages", "p");
  save(kind, ["states-records" kind ".mat"], "records");
  save(kind, ["states-struct" kind ".mat"], "S");
  save(kind, ["states-single" kind ".mat"], "short", "p");
  save(kind, ["states-numbered" kind ".mat"], "H", "k", "p", "psi1", "psi10", "psi2", "title");
end
save("-text", "states-function-text.mat", "f", "X", "p");
save("-v4", "states-v4.mat", "X", "p");
save("-zip", "states-zip.mat", "X", "p");
save("-binary", "refused-binary.mat", "X");
csvwrite("states-csvwrite.csv", X);
csvwrite("states-side-by-side.csv", reshape(pages, 2, 6));
dlmwrite("states-dlmwrite.txt", X.', "\t", "precision", 5);
shown = {"X", "pages"};
for k = 1:2
  file = fopen(["states-display-" shown{k} ".txt"], "w");
  fputs(file, evalc(shown{k}));
  fclose(file);
end
file = fopen("states-mat2str.txt", "w"); fputs(file, mat2str(X, 6)); fclose(file);
save("-ascii", "priors-ascii.txt", "p");
csvwrite("priors-csvwrite.csv", p');
cost = [0 1 1.5; 2 0 1/4];
save("-text", "cost-text.mat", "cost", "X"); save("-v7", "cost-v7.mat", "cost", "p");
dlmwrite("cost-dlmwrite.txt", cost, " ");
edges = [1 2 2; 2 3 0.5; 2 4 3];
A = sparse(edges(:, 1), edges(:, 2), edges(:, 3), 4, 4); A = A + A';
save("-text", "graph-sparse-text.mat", "A"); save("-v7", "graph-sparse-v7.mat", "A", "n");
save("-ascii", "graph-ascii.txt", "edges"); save("-v7", "graph-edges-v7.mat", "edges");
csvwrite("graph-adjacency.csv", full(A));
