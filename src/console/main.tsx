import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { answers } from './api/hooks';
import { adoptTokenInAddress } from './api/session';
import { useFragmentPath, useFragmentSearch } from './shell/address';
import { App } from './shell/app';

adoptTokenInAddress();
addEventListener('hashchange', adoptTokenInAddress);

createRoot(document.getElementById('root')!).render(
  <QueryClientProvider client={answers}>
    <Router hook={useFragmentPath} searchHook={useFragmentSearch} hrefs={(href) => `#${href}`}>
      <App />
    </Router>
  </QueryClientProvider>,
);
