-- Lets `hm test` talk to a type checker in Haskell. Change the three places that say YOURS, and then:
--
--     ghc Adapter.hs -o adapter
--     hm test --terms sexp -- ./adapter
module Main (main) where

import Checker -- YOURS: your checker
import System.IO
import Text.ParserCombinators.ReadP

name :: ReadP String
name = munch (`elem` " ()") *> munch1 (`notElem` " ()")

-- Each form has a fixed number of parts, so the words of (fun x (app x 1)) are enough.
term :: ReadP Expr
term = name >>= form

-- YOURS: your constructors. For a form that you do not have, write pfail, and hm will skip it.
form :: String -> ReadP Expr
form "1" = pure (IntLit 1)
form "true" = pure (BoolLit True)
form "fun" = Lam <$> name <*> term
form "app" = App <$> term <*> term
form "let" = Let <$> name <*> term <*> term
form "letrec" = LetRec <$> name <*> name <*> term <*> term
form "if" = If <$> term <*> term <*> term
form "+" = Plus <$> term <*> term
form "pair" = Pair <$> term <*> term
form "fst" = Fst <$> term
form "snd" = Snd <$> term
form x = pure (Var x)

reply :: String -> String
reply line = case readP_to_S term line of
  [] -> "a form that is left out"
  -- YOURS: call your checker. Give "ok" if it has only a verdict.
  (expr, _) : _ -> case infer expr of
    Left _ -> "none"
    Right ty -> showType ty

main :: IO ()
main = do
  hSetBuffering stdout LineBuffering
  -- The reply is made whole before `=>` is written, so that a crash is not taken for a reply.
  interact (concatMap (\line -> let r = reply line in length r `seq` ("=> " ++ r ++ "\n")) . lines)
