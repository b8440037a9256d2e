{-# LANGUAGE DeriveAnyClass, DeriveDataTypeable, ScopedTypeVariables, StandaloneDeriving, TemplateHaskell #-}

-- | Calls of SBV, each printed with whether its result is the right one.
module Main (main) where

import Data.SBV
import Data.SBV.Control

data Colour = Red | Green | Blue
mkSymbolicEnumeration ''Colour

data Row
mkUninterpretedSort ''Row

price :: SRow -> SInteger
price = uninterpret "price"

report :: String -> IO Bool -> IO ()
report name call = call >>= \right -> putStrLn (name ++ ": " ++ show right)

main :: IO ()
main = do
  report "proves over Bool" $ isTheorem $ \p q -> (p .&& q) .=> (p :: SBool)
  report "refutes over Bool" $ not <$> isTheorem (\p q -> (p .|| q) .=> (p :: SBool))
  report "reads a Bool" $ (== Just False) . getModelValue "p" <$> sat (sNot <$> sBool "p")
  report "proves over Integer" $ isTheorem $ \x y -> 2 * x ./= 2 * y + (1 :: SInteger)
  report "refutes over Integer" $ not <$> isTheorem (\x -> x + x .>= (x :: SInteger))
  report "reads an Integer" $ (== Just (-4 :: Integer)) . getModelValue "x" <$> sat ((\x -> 3 * x + 12 .== 0) <$> sInteger "x")
  report "proves over an enumeration" $ isTheorem $ \c -> c .== sRed .|| c .== sGreen .|| c .== sBlue
  report "refutes over an enumeration" $ not <$> isTheorem (\c -> c .== sRed .|| c .== sGreen)
  report "reads an enumeration" $ (== Just Blue) . getModelValue "c" <$> sat ((\c -> distinct [c, sRed, sGreen]) <$> free "c")
  report "proves over a sort" $ isTheorem $ \a b -> a .== b .=> price a .== price b
  report "refutes over a sort" $ not <$> isTheorem (\a b -> price a .== price b .=> a .== b)
  report "reads a sort" $ do
    result <- sat $ do { a :: SRow <- free "a"; b <- free "b"; return (price a .< price b) }
    return (getModelUninterpretedValue "a" result /= getModelUninterpretedValue "b" result)
  report "finds every model" $ (\result -> length (extractModels result :: [Colour]) == 2) <$> allSat (./= sRed)
  report "pushes and pops" $ runSMT $ do
    x <- sInteger "x"
    constrain (x .> 2 .&& x .< 4)
    query $ do
      inner <- inNewAssertionStack (constrain (x .== 0) >> checkSat)
      outer <- checkSat
      value <- getValue x
      return (inner == Unsat && outer == Sat && value == 3)
  report "proves over Word32" $ isTheorem $ \x y -> (x .&. y) + (x .|. y) .== x + (y :: SWord32)
  report "refutes over Int64" $ not <$> isTheorem (\x -> abs x .>= (0 :: SInt64))
  report "reads a Word16" $ (== Just (43691 :: Word16)) . getModelValue "x" <$> sat ((\x -> 3 * x .== 1) <$> sWord16 "x")
  report "reads an Int8" $ (== Just (-128 :: Int8)) . getModelValue "x" <$> sat ((\x -> x ./= 0 .&& x .== negate x) <$> sInt8 "x")
  report "divides and rotates words" $ isTheorem $ \x y -> let (q, r) = x `sQuotRem` y in rotateL (rotateR (q * y + r) 3) 3 .== (x :: SWord8)
  report "converts words" $ isTheorem $ \x -> (sFromIntegral (x :: SWord8) :: SInteger) .< 256
  report "finds every word" $ (\result -> length (extractModels result :: [Word8]) == 4) <$> allSat (\x -> x * x .== (1 :: SWord8))
